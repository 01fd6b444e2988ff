// Builds a trace's lines from a run's calls and returns. It keeps the stack of open calls, so it knows
// each line's depth. When the room for lines is used up, it counts further calls in place of showing them.
#pragma once

#include <map>

#include "workbench/views/trace/name_filter.hpp"
#include "workbench/views/trace/trace.hpp"
#include "workbench/views/watched_run.hpp"

namespace triglot::workbench {

class TraceBuilder {
public:
    struct Settings {
        std::uint64_t room = 0;        // For lines of calls and choices. Results and output are free.
        std::uint64_t spare_room = 0;  // For calls at top level, once the other room has gone.
        bool stops_when_full = false;  // Ends the run, in place of folding the rest.
        bool shows_output = true;
        bool results_are_echoed = false;  // Output that repeats a top-level result is then left out.
        CallStyle style = {};
    };

    TraceBuilder(const WatchedRun& run, NameFilter& filter, Settings settings)
        : run_(run), filter_(filter), settings_(settings) {}

    // A call has begun. `write` gives its words, and is called only if it is shown.
    template <class Write>
    void call(const CallStart& start, Write write) {
        const bool replaces_shown = start.replaces && !open_.empty() && open_.back() == Open::Shown;
        if (!open(start.name, start.replaces)) return;
        add_call(replaces_shown ? Kind::TailCall : Kind::Call, start.name, settings_.style.call_text(write()),
                 start.span);
    }
    void leave(std::optional<Value> result);
    void resume(std::string_view name, std::int64_t frame);

    // A search has made a choice. Returns whether it is shown, and calls `write` only then.
    template <class Write>
    bool choose(Span span, Write write) {
        if (!take_room()) return false;
        const WrittenChoice choice = write();
        add_search_line(Kind::Choice, choice.chosen + " from " + choice.expression, span);
        return true;
    }
    // Takes back the last line, and the room that it used, if it was a choice.
    void drop_last_choice();
    void backtrack(Span span) {
        if (take_room()) add_search_line(Kind::Backtrack, {}, span);
    }
    void end_top_level_form() {}  // Lines need no mark between forms.

    Trace finish() &&;

private:
    using Kind = TraceLine::Kind;
    // An open call is left out by the filter, or counted but not shown, or shown.
    enum class Open : std::uint8_t { Filtered, Folded, Shown };

    // Uses up the room for one line. Returns false if there was none.
    bool take_room(bool is_at_top_level = false);
    void add_search_line(Kind kind, std::string text, Span span);
    bool open(std::string_view name, bool replaces);
    void add_call(Kind kind, std::string_view name, std::string text, Span span);
    void add_pending_lines();
    void check_size();
    bool is_echo(std::string_view output) const;
    std::uint32_t line_of(Span span) const;

    const WatchedRun& run_;
    NameFilter& filter_;
    Settings settings_;
    Trace trace_;
    std::map<std::string, std::uint64_t, std::less<>> counts_;
    std::vector<Open> open_;
    std::size_t depth_ = 0;  // Of the calls that the filter accepts, shown or not.
    std::size_t shown_depth_ = 0;
    std::uint64_t folded_ = 0;  // Since the last line.
    std::size_t output_seen_ = 0;
    std::string last_result_;  // Before it was clipped.
    std::size_t lines_measured_ = 0;
    std::size_t bytes_ = 0;  // About what those lines take in a report.
};

}  // namespace triglot::workbench
