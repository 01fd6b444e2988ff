#include "workbench/views/trace/trace_builder.hpp"

#include <algorithm>
#include <utility>

#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"
#include "workbench/views/trace/call_writer.hpp"

namespace triglot::workbench {
namespace {

constexpr std::size_t most_output_lines = 10;  // Between one call and the next.
constexpr std::size_t bytes_around_line = 64;  // Its indentation, or the names of its fields in JSON.

}  // namespace

void TraceBuilder::leave(std::optional<Value> result) {
    if (open_.empty()) return;
    const Open state = open_.back();
    open_.pop_back();
    if (state != Open::Filtered) --depth_;
    if (state != Open::Shown) return;
    add_pending_lines();
    --shown_depth_;
    std::vector<TraceLine>& lines = trace_.lines;
    if (result) {
        last_result_ = write_result(run_, *result, settings_.style);
        return lines.push_back({Kind::Result, shown_depth_, settings_.style.value_text(last_result_)});
    }
    // One line stands for all the calls that an error or an escape leaves together.
    if (lines.back().kind != Kind::Abandoned) lines.push_back({Kind::Abandoned, 0, {}});
    lines.back().depth = shown_depth_;
    ++lines.back().count;
}

void TraceBuilder::resume(std::string_view name, std::int64_t /*frame*/) {
    open_.push_back(Open::Filtered);
    if (!filter_.accepts(name)) return;
    open_.back() = Open::Folded;
    trace_.greatest_depth = std::max(trace_.greatest_depth, ++depth_);
    if (!take_room()) return;
    open_.back() = Open::Shown;
    add_pending_lines();
    trace_.lines.push_back({Kind::Resumed, shown_depth_++, std::string(name), std::string(name)});
}

void TraceBuilder::add_search_line(Kind kind, std::string text, Span span) {
    add_pending_lines();
    trace_.lines.push_back({kind, shown_depth_, std::move(text), {}, line_of(span)});
}

void TraceBuilder::drop_last_choice() {
    if (trace_.lines.empty() || trace_.lines.back().kind != Kind::Choice) return;
    trace_.lines.pop_back();
    ++settings_.room;
}

Trace TraceBuilder::finish() && {
    add_pending_lines();
    trace_.calls.assign(counts_.begin(), counts_.end());
    std::stable_sort(trace_.calls.begin(), trace_.calls.end(),
                     [](const auto& a, const auto& b) { return a.second > b.second; });
    return std::move(trace_);
}

bool TraceBuilder::take_room(bool is_at_top_level) {
    std::uint64_t& left = settings_.room == 0 && is_at_top_level ? settings_.spare_room : settings_.room;
    if (left > 0) {
        check_size();
        --left;
        return true;
    }
    trace_.is_folded = true;
    if (settings_.stops_when_full) WatchedRun::stop();
    return false;
}

// The trace is output too, so it ends the run when it passes the output limit.
void TraceBuilder::check_size() {
    for (; lines_measured_ < trace_.lines.size(); ++lines_measured_) {
        const TraceLine& line = trace_.lines[lines_measured_];
        bytes_ += line.text.size() + line.procedure.size() + bytes_around_line;
    }
    const std::size_t limit = run_.experiment().options.output_limit;
    if (bytes_ > limit) refuse_output(limit);
}

// Counts the call, and returns whether it is to be shown.
bool TraceBuilder::open(std::string_view name, bool replaces) {
    if (!replaces || open_.empty()) open_.push_back(Open::Filtered);
    if (!filter_.accepts(name)) return false;
    const auto count = counts_.find(name);
    ++(count != counts_.end() ? count->second : counts_[std::string(name)]);
    const bool is_at_top_level = depth_ == 0;
    if (open_.back() == Open::Filtered) {
        open_.back() = Open::Folded;
        trace_.greatest_depth = std::max(trace_.greatest_depth, ++depth_);
    }
    if (take_room(is_at_top_level)) return true;
    ++folded_;
    return false;
}

void TraceBuilder::add_call(Kind kind, std::string_view name, std::string text, Span span) {
    add_pending_lines();
    if (std::exchange(open_.back(), Open::Shown) != Open::Shown) ++shown_depth_;
    trace_.lines.push_back({kind, shown_depth_ - 1, std::move(text), std::string(name), line_of(span)});
}

// Adds what has been folded away or printed since the last line.
void TraceBuilder::add_pending_lines() {
    std::vector<TraceLine>& lines = trace_.lines;
    if (folded_ > 0) lines.push_back({Kind::Folded, shown_depth_, {}, {}, 0, std::exchange(folded_, 0)});
    std::string_view fresh = run_.output().substr(output_seen_);
    output_seen_ += fresh.size();
    for (std::size_t count = 0; !fresh.empty() && settings_.shows_output; ++count) {
        if (count == most_output_lines) return lines.push_back({Kind::Output, shown_depth_, "..."});
        const std::string_view line = trim_end(take_line(fresh));
        if (!line.empty() && !is_echo(line))
            lines.push_back({Kind::Output, shown_depth_, clipped(line, longest_traced_text)});
    }
}

bool TraceBuilder::is_echo(std::string_view output) const {
    if (!settings_.results_are_echoed || trace_.lines.empty()) return false;
    const TraceLine& last = trace_.lines.back();
    return last.kind == Kind::Result && last.depth == 0 && last_result_ == output;
}

std::uint32_t TraceBuilder::line_of(Span span) const {
    const Location place = run_.sources().locate(span);
    return place.source != nullptr && place.source->origin() == Origin::File ? place.line : 0;
}

}  // namespace triglot::workbench
