// What a diagram must know that the frames themselves do not say: which calls are open, who made them,
// and what a few of the finished ones returned. It is a root set, so the frames that it holds stay alive.
#pragma once

#include <deque>

#include "common/data/heap/heap.hpp"
#include "common/scope/frame.hpp"
#include "workbench/views/snapshot/snapshot.hpp"

namespace triglot::workbench::diagram {

class CallStack final : RootSet {
public:
    struct Call {
        Value frame;
        Value caller;
        Value resumes;  // The frame that it returns to. After a tail call, that is not its caller.
        Span span;
        std::int64_t chain = 0;  // Calls that replace each other share the number of the first one's frame.
    };

    // Kept so that a diagram can show it, greyed, after it has returned.
    struct KeptFrame {
        std::int64_t number = 0;
        Value frame;
        Value result = Value::unassigned();  // Until it, or its last tail call, returns one.
        CallEnd end = CallEnd::Unknown;
        std::int64_t chain = 0;  // Of its call. A block has none.
    };

    explicit CallStack(Heap& heap) : RootSet(heap) {}

    // These follow the Observer's methods.
    void step(Frame frame);
    void enter(Frame frame, Frame caller, Span span, bool replaces);
    void reenter(Frame frame);
    void block(Frame frame);
    // A result is noted first, so that the frame can be drawn with it, and then the call is closed.
    void note_result(Value result);
    void close();
    // The call stays open until the run goes on, so that a diagram of an error shows where it happened.
    void abandon() { ++abandoned_; }
    void finish();

    Frame active() const { return Frame(active_); }
    const std::deque<Call>& open() const { return open_; }
    // The first and the last few frames of the run, oldest first.
    const std::deque<KeptFrame>& kept_frames() const { return kept_; }
    std::optional<Value> result_of(Frame frame) const;
    CallEnd end_of(Frame frame) const;
    std::uint64_t frames_made() const { return frames_made_; }
    bool is_returning() const { return !returning_.is_marker(); }  // The active frame is.

private:
    void trace(Tracer tracer) override;
    void pop(std::size_t count, CallEnd end);
    void keep(Frame frame);

    Value active_;
    Value returning_ = Value::unassigned();
    std::deque<Call> open_;
    std::size_t traced_ = 0;  // So many open calls have not changed since the last collection.
    std::size_t abandoned_ = 0;
    std::deque<KeptFrame> kept_;
    std::uint64_t frames_made_ = 0;
};

}  // namespace triglot::workbench::diagram
