// Records a stretch of a run for the stepping page: a shot at each step and each return, and one at
// the end. However long the run, the recording stays small enough for a browser.
#pragma once

#include "turtle/drawing/drawing.hpp"
#include "workbench/views/diagram/photographer.hpp"

namespace triglot::workbench::page {

inline constexpr std::size_t most_marks = 100'000;  // Of a drawing.

struct Plan {
    std::uint64_t first_step = 1;
    std::uint64_t opening_step = 0;  // The page opens here, if it is not 0.
    // Which call of on_access, counting from 1, gets a shot of its own. The page then opens there.
    std::uint64_t explained_access = 0;
    bool folds_top_level_procedures = false;  // For a narrow pane.

    // Opens at the step, and starts early enough to show what led to it.
    static Plan around(std::uint64_t step);
};

struct Shot {
    enum class Kind : std::uint8_t { Step, Return, Divergence, End, Error };

    Kind kind = Kind::Step;
    std::uint64_t step = 0;
    std::string detail = {};  // The value returned, the name explained, or the error.
    std::string output = {};  // Since the shot before.

    // The expression, in bytes of a listing. Its end is 0 if it has no place.
    std::size_t listing = 0;
    std::size_t begin = 0;
    std::size_t end = 0;

    std::size_t sheet = 0;  // The drawing so far is this many marks of that sheet.
    std::size_t marks = 0;
};

struct Listing {
    std::string name;
    std::string text;
};

struct Recording {
    std::string language;
    std::string scope;
    std::vector<Listing> listings;
    std::vector<Shot> shots;
    diagram::Film film;                   // With a scene for each shot.
    std::vector<turtle::Drawing> sheets;  // A new one starts when the screen is cleared.
    std::size_t opening_shot = 0;
    std::uint64_t last_step = 0;  // That has a shot of its own.
    bool is_cut_short = false;
    bool drawing_is_cut = false;  // Some shot has more than the most marks.
    Outcome outcome;              // Its spans are in the recorder's sources.
};

class Recorder final : public diagram::Photographer {
public:
    Recorder(const Experiment& experiment, Plan plan);

    Recording record();

private:
    void at_step(Span span) override;
    void at_access(const Access& access) override;
    void at_return(const diagram::Calls::Call& call, Value result) override;

    bool is_recording();
    void shoot(Shot::Kind kind, Span span, std::string detail, diagram::Framing framing = {});
    void note_place(Shot& shot, Span span);
    void note_output(Shot& shot);
    void note_drawing(Shot& shot);

    Plan plan_;
    Recording recording_;
    std::uint64_t accesses_ = 0;
    std::size_t output_seen_ = 0;
    std::optional<std::uint64_t> revision_seen_;
    std::uint64_t drawing_work_ = 0;
};

}  // namespace triglot::workbench::page
