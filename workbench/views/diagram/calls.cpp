#include "workbench/views/diagram/calls.hpp"

#include <algorithm>
#include <utility>

namespace triglot::workbench::diagram {
namespace {

constexpr std::size_t keepsakes_at_each_end = 24;

template <class Keepsakes>
auto* find_keepsake(Keepsakes& keepsakes, std::int64_t number) {
    const auto found =
        std::lower_bound(keepsakes.begin(), keepsakes.end(), number,
                         [](const auto& kept, std::int64_t wanted) { return kept.number < wanted; });
    return found != keepsakes.end() && found->number == number ? &*found : nullptr;
}

}  // namespace

void Calls::step(Frame frame) {
    if (abandoned_ != 0) pop(std::exchange(abandoned_, 0));
    active_ = frame.object();
}

void Calls::enter(Frame frame, Frame caller, Span span, bool replaces) {
    step(frame);
    Call call{frame.object(), caller.object(), caller.object(), span};
    if (replaces && !open_.empty()) {
        call.resumes = open_.back().resumes;
        pop(1);
    }
    open_.push_back(call);
    keep(frame);
}

void Calls::reenter(Frame frame) {
    step(frame);
    const Value caller = open_.empty() ? Frame().object() : open_.back().frame;
    open_.push_back({frame.object(), caller, caller, {}});
}

void Calls::block(Frame frame) {
    step(frame);
    keep(frame);
}

void Calls::note_result(Value result) {
    step(active());
    if (open_.empty()) return;
    active_ = open_.back().frame;
    returning_ = result;
    if (Keepsake* kept = find_keepsake(keepsakes_, active().number())) kept->result = result;
}

void Calls::close() {
    returning_ = Value::unassigned();
    if (open_.empty()) return;
    active_ = open_.back().resumes;
    pop(1);
}

void Calls::finish() {
    abandoned_ = open_.size();
    step(Frame());
}

std::optional<Value> Calls::result_of(Frame frame) const {
    if (is_returning() && frame == active()) return returning_;
    const Keepsake* kept = find_keepsake(keepsakes_, frame.number());
    if (kept == nullptr || kept->result.is_marker()) return std::nullopt;
    return kept->result;
}

void Calls::trace(Tracer tracer) {
    tracer(active_);
    tracer(returning_);
    for (std::size_t index = tracer.is_full() ? 0 : traced_; index < open_.size(); ++index) {
        tracer(open_[index].frame);
        tracer(open_[index].caller);
        tracer(open_[index].resumes);
    }
    traced_ = open_.size();
    for (Keepsake& kept : keepsakes_) {
        tracer(kept.frame);
        tracer(kept.result);
    }
}

void Calls::pop(std::size_t count) {
    open_.resize(open_.size() - std::min(count, open_.size()));
    traced_ = std::min(traced_, open_.size());
}

void Calls::keep(Frame frame) {
    ++frames_made_;
    if (keepsakes_.size() == 2 * keepsakes_at_each_end)
        keepsakes_.erase(keepsakes_.begin() + keepsakes_at_each_end);
    keepsakes_.push_back({frame.number(), frame.object()});
}

}  // namespace triglot::workbench::diagram
