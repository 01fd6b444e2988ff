// Watches a run, and writes down its calls.
#pragma once

#include "workbench/views/experiment.hpp"
#include "workbench/views/trace/trace.hpp"

namespace triglot::workbench {

struct TraceOptions {
    std::vector<std::string> only = {};  // The procedures or primitives to show. None means every procedure.
    std::optional<std::uint64_t> max_calls = {};
    std::optional<std::uint64_t> clip = {};  // The most characters of an argument or a result.
    bool hides_arguments = false;
    bool shows_eval_apply = false;  // In place of calls: see cycle.hpp.
};

// Both throw a UsageError if the language does not say how to write a call.
Trace trace_calls(const Experiment& experiment, const TraceOptions& options);
TracedTree trace_tree(const Experiment& experiment, const TraceOptions& options);

}  // namespace triglot::workbench
