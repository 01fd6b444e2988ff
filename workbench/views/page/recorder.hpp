// Records a stretch of a run for the stepping page: a moment at each step and each return, and one at
// the end. However long the run, the recording stays small enough for a browser.
#pragma once

#include "common/language/environment_notation.hpp"
#include "turtle/drawing/drawing.hpp"
#include "workbench/views/experiment.hpp"
#include "workbench/views/report.hpp"
#include "workbench/views/snapshot/snapshot.hpp"

namespace triglot::workbench::page {

inline constexpr std::size_t most_marks = 100'000;  // Of a drawing.

// Which stretch of the run to record, and where the page opens.
struct Plan {
    std::uint64_t first_step = 1;
    std::uint64_t opening_moment = 0;  // The page opens here, if it is not 0. See SnapshotObserver::moments.
    // Which call of on_access, counting from 1, gets a moment of its own. The page then opens there.
    std::uint64_t explained_access = 0;
    bool folds_top_level_procedures = false;  // For a narrow pane.
    double seconds = 0;  // If it is not 0, the recording stops after so long, and the run goes on to its end.
};

// Early enough to show what led to this step.
std::uint64_t start_for(std::uint64_t step);

struct Moment {
    enum class Kind : std::uint8_t { Step, Return, Divergence, End, Error };

    Kind kind = Kind::Step;
    std::uint64_t step = 0;
    std::string detail = {};  // The value returned, the name explained, or the error.
    std::string output = {};  // Since the moment before.

    // The expression, in bytes of a listing. Its end is 0 if it has no place.
    std::size_t listing = 0;
    std::size_t begin = 0;
    std::size_t end = 0;

    // What has been drawn so far is the first `marks` marks of this one of the recording's drawings.
    std::size_t drawing = 0;
    std::size_t marks = 0;
};

// A program whose text the page shows.
struct Listing {
    std::string name;
    std::string text;
};

struct Recording {
    std::string scope;
    std::vector<Listing> listings;
    std::vector<Moment> moments;
    diagram::SnapshotSeries series;         // It has a snapshot for each moment.
    std::vector<turtle::Drawing> drawings;  // A new one starts when the screen is cleared.
    std::size_t opening_moment = 0;
    std::uint64_t last_step = 0;  // That has a moment of its own.
    bool is_cut_short = false;
    bool drawing_is_cut = false;  // Some moment has more than the most marks.
    Ending ending;
};

Recording record(const Experiment& experiment, const EnvironmentNotation& notation, Plan plan);

}  // namespace triglot::workbench::page
