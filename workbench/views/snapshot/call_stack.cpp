#include "workbench/views/snapshot/call_stack.hpp"

#include <algorithm>
#include <utility>

namespace triglot::workbench::diagram {
namespace {

constexpr std::size_t frames_kept_at_each_end = 24;

template <class KeptFrames>
auto* find_kept(KeptFrames& kept_frames, std::int64_t number) {
    const auto found =
        std::lower_bound(kept_frames.begin(), kept_frames.end(), number,
                         [](const auto& kept, std::int64_t wanted) { return kept.number < wanted; });
    return found != kept_frames.end() && found->number == number ? &*found : nullptr;
}

}  // namespace

void CallStack::step(Frame frame) {
    if (abandoned_ != 0) pop(std::exchange(abandoned_, 0), CallEnd::Jump);
    active_ = frame.object();
}

void CallStack::enter(Frame frame, Frame caller, Span span, bool replaces) {
    step(frame);
    Call call{frame.object(), caller.object(), caller.object(), span, frame.number()};
    if (replaces && !open_.empty()) {
        call.resumes = open_.back().resumes;
        call.chain = open_.back().chain;
        pop(1, CallEnd::TailCall);
    }
    open_.push_back(call);
    keep(frame);
    kept_.back().chain = call.chain;
}

void CallStack::reenter(Frame frame) {
    step(frame);
    const Value caller = open_.empty() ? Frame().object() : open_.back().frame;
    open_.push_back({frame.object(), caller, caller, {}, frame.number()});
}

void CallStack::block(Frame frame) {
    step(frame);
    keep(frame);
}

void CallStack::note_result(Value result) {
    step(active());
    if (open_.empty()) return;
    active_ = open_.back().frame;
    returning_ = result;
    const std::int64_t chain = open_.back().chain;
    if (KeptFrame* kept = find_kept(kept_, active().number())) kept->result = result;
    if (chain == active().number()) return;
    for (KeptFrame& kept : kept_) {
        if (kept.chain == chain) kept.result = result;
    }
}

void CallStack::close() {
    returning_ = Value::unassigned();
    if (open_.empty()) return;
    active_ = open_.back().resumes;
    pop(1, CallEnd::Return);
}

void CallStack::finish() {
    abandoned_ = open_.size();
    step(Frame());
}

std::optional<Value> CallStack::result_of(Frame frame) const {
    if (is_returning() && frame == active()) return returning_;
    const KeptFrame* kept = find_kept(kept_, frame.number());
    if (kept == nullptr || kept->result.is_marker()) return std::nullopt;
    return kept->result;
}

CallEnd CallStack::end_of(Frame frame) const {
    const KeptFrame* kept = find_kept(kept_, frame.number());
    return kept != nullptr ? kept->end : CallEnd::Unknown;
}

void CallStack::trace(Tracer tracer) {
    tracer(active_);
    tracer(returning_);
    for (std::size_t index = tracer.is_full() ? 0 : traced_; index < open_.size(); ++index) {
        tracer(open_[index].frame);
        tracer(open_[index].caller);
        tracer(open_[index].resumes);
    }
    traced_ = open_.size();
    for (KeptFrame& kept : kept_) {
        tracer(kept.frame);
        tracer(kept.result);
    }
}

void CallStack::pop(std::size_t count, CallEnd end) {
    for (; count > 0 && !open_.empty(); --count, open_.pop_back()) {
        if (KeptFrame* kept = find_kept(kept_, Frame(open_.back().frame).number())) kept->end = end;
    }
    traced_ = std::min(traced_, open_.size());
}

void CallStack::keep(Frame frame) {
    ++frames_made_;
    if (kept_.size() == 2 * frames_kept_at_each_end) kept_.erase(kept_.begin() + frames_kept_at_each_end);
    kept_.push_back({frame.number(), frame.object()});
}

}  // namespace triglot::workbench::diagram
