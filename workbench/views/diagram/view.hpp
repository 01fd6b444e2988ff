// `diagram`: the environment at one moment of a run, or a page that steps through the run.
#pragma once

#include "common/host/exit_status.hpp"
#include "workbench/views/experiment.hpp"
#include "workbench/views/moment/breakpoint.hpp"
#include "workbench/views/report.hpp"

namespace triglot::workbench {

struct DiagramOptions {
    std::optional<diagram::Breakpoint> at = {};    // What is drawn, or where the page opens.
    std::optional<diagram::Breakpoint> from = {};  // Where the page starts recording.
    std::vector<std::string> only = {};            // The variables to draw. None means all.
    bool blank = false;
    double time_limit = 0;  // In seconds, for all the work. Zero is none.
};

// The run ended before a breakpoint. `ending` has the error that ended it, if one did.
struct BreakpointNotReached : UsageError {
    BreakpointNotReached(std::string text, Ending run_ending)
        : UsageError(std::move(text)), ending(std::move(run_ending)) {}

    Ending ending;
};

// In any format. A run that fails is still drawn, as it was at its error.
ViewReport diagram_view(const Experiment& experiment, const DiagramOptions& options, Format format);

}  // namespace triglot::workbench
