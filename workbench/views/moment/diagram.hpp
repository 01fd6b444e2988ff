// The environment at one moment of a run: the model of `diagram`, and of each half of a comparison's slide.
#pragma once

#include "workbench/views/report.hpp"
#include "workbench/views/snapshot/snapshot.hpp"

namespace triglot::workbench::diagram {

// Each of these leaves out more than the one before.
enum class CodeLeftOut : std::uint8_t { None, TopLevel, AllButFirstLines };

// The same moment with less in it, for a slide that the whole would crowd.
struct Abridgement {
    Snapshot snapshot;
    CodeLeftOut code = CodeLeftOut::None;
    bool lacks_ended_frames = false;
};

struct Diagram {
    Snapshot snapshot;
    std::string scope;
    std::uint64_t step = 0;
    std::uint32_t line = 0;             // 0 at the end of the run.
    std::string output;                 // So far.
    std::optional<Ending> ending = {};  // If the run ended before the breakpoint, or that was the end.
    std::uint64_t moment = 0;  // The one that shows this on a page, as SnapshotObserver numbers them.
    std::uint64_t calls = 0;   // So far, of the breakpoint's procedure.
    std::vector<Abridgement> abridgements = {};

    // Level 0 is the whole snapshot.
    const Snapshot& abridged(std::size_t level) const {
        return level == 0 ? snapshot : abridgements[level - 1].snapshot;
    }
};

}  // namespace triglot::workbench::diagram
