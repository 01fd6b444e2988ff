// Builds a call tree from a run's calls, returns and choices. It is told the same as a TraceBuilder is.
#pragma once

#include <map>

#include "workbench/views/trace/name_filter.hpp"
#include "workbench/views/trace/trace.hpp"
#include "workbench/views/trace/tree_store.hpp"
#include "workbench/views/watched_run.hpp"

namespace triglot::workbench {

class TreeBuilder {
public:
    struct Settings {
        std::optional<std::uint64_t> max_calls;
        CallStyle style;
    };

    TreeBuilder(const WatchedRun& run, NameFilter& filter, Settings settings)
        : run_(run), filter_(filter), style_(settings.style), tree_(settings.max_calls) {}

    // A call has begun. `write` gives its words, and is called only if it is kept.
    template <class Write>
    void call(const CallStart& start, Write write) {
        if (const Index kept = open(start); kept != call_tree::nowhere) tree_[kept].call = write();
    }
    void leave(std::optional<Value> result);
    void resume(std::string_view name, std::int64_t frame);

    // Returns that the choice was taken down, as it always is here.
    template <class Write>
    bool choose(Span span, Write write) {
        catch_up();
        new_choice_ = {write(), span};
        return true;
    }
    void drop_last_choice() { new_choice_.reset(); }
    void backtrack(Span span);
    void end_top_level_form();

    TracedTree finish() &&;

private:
    using Index = call_tree::Index;

    struct Open {
        Index place = call_tree::root;  // The nearest call that is kept, or the count that stands for it.
        Index waiting = call_tree::nowhere;  // The node that is to show this call's result.
        bool is_accepted = false;            // By the filter.
    };

    // What only the building needs to know of a node.
    struct Notes {
        Index newest_choice = call_tree::nowhere;  // What this call does next goes under it.
        Index gives_result_to = call_tree::nowhere;
        bool has_called_itself = false;
        Span choice_span = {};
    };

    Index open(const CallStart& start);
    Index place() const { return open_.empty() ? call_tree::root : open_.back().place; }
    Index parent_for_next();
    Notes& notes_of(Index index);
    void catch_up();
    void add_choice(WrittenChoice choice, Span span);
    void add_output(std::string_view text);

    const WatchedRun& run_;
    NameFilter& filter_;
    CallStyle style_;
    TreeStore tree_;
    std::vector<Notes> notes_;
    std::vector<Open> open_;
    std::map<std::int64_t, Index> calls_by_frame_;
    std::size_t output_seen_ = 0;

    std::optional<std::pair<WrittenChoice, Span>> new_choice_;  // It waits, since it may yet be dropped.
    Index last_choice_ = call_tree::nowhere;
    bool is_backtracking_ = false;
    bool form_has_ended_ = false;
};

}  // namespace triglot::workbench
