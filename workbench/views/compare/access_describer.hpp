// Describes one use of a variable, in words and numbers that outlive the run: its place, the frames that
// were searched, and the binding that was found.
#pragma once

#include "workbench/views/compare/comparison.hpp"
#include "workbench/views/watched_run.hpp"

namespace triglot::workbench {

class AccessDescriber {
public:
    AccessDescriber(const WatchedRun& run, const EnvironmentNotation& notation)
        : run_(run), notation_(notation) {}

    SourcePlace place_of(Span span) const;
    std::vector<SearchedFrame> path_of(const Access& access) const;  // The middle of a long one is left out.
    std::optional<FoundBinding> binding_of(const Access& access) const;

private:
    std::string value_text(Value value, std::size_t limit) const;
    std::string shown(std::string_view name, Value value) const;
    SearchedFrame describe(Frame frame, const Access& access) const;

    const WatchedRun& run_;
    const EnvironmentNotation& notation_;
};

// The frame itself, or the call that a block is in. The global frame if there is none.
Frame nearest_call(Frame frame);
std::string frame_name(Frame frame);  // As SearchedFrame::name.

}  // namespace triglot::workbench
