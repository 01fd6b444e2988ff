// The model of `diagram`: the environment at one moment of a run.
#pragma once

#include "workbench/views/report.hpp"
#include "workbench/views/snapshot/snapshot.hpp"

namespace triglot::workbench::diagram {

struct Diagram {
    Snapshot snapshot;
    std::string scope;
    std::uint64_t step = 0;
    std::uint32_t line = 0;             // 0 at the end of the run.
    std::string output;                 // So far.
    std::optional<Ending> ending = {};  // If the run ended before the breakpoint, or that was the end.
};

}  // namespace triglot::workbench::diagram
