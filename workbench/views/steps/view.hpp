// `steps`: the substitution model, one rewriting a line.
//
// It differs from the other views in two ways. It watches a language's rewriting rules and not the engine:
// see rewriting_run.hpp. And a rewriting may be very long, so its model, the Transcript, keeps only a few
// lines, and the report can be handed over as it is written.
#pragma once

#include <functional>

#include "workbench/views/experiment.hpp"
#include "workbench/views/report.hpp"

namespace triglot::workbench {

struct StepsOptions {
    static constexpr std::uint64_t usual_lines = 200;

    std::uint64_t lines = usual_lines;  // For each expression. 0 shows all.
    bool brief = false;                 // Only the calls, and the operations that wait for them.
    bool coloured = false;
    // If given, it gets the text a piece at a time, and the ViewReport has none.
    std::function<void(std::string_view)> stream = {};
    std::function<void()> flush = [] {};  // Called before a long pause in the text.
};

// As text or JSON.
ViewReport steps_view(const Experiment& experiment, const StepsOptions& options, Format format);

}  // namespace triglot::workbench
