// The frames of the calls under way. A frame here is one call's registers, not the textbook's Frame.
//
// The newest frames lie in a buffer, where a callee's registers start inside its caller's. When the
// buffer fills, or a continuation is taken, its frames move to an immutable segment in the heap, and
// they come back a few at a time as calls return to them. So depth is bounded only by memory, a
// frame is copied out once however many continuations share it, and the collector does not scan a
// deep stack over and over.
//
// A call's Position is the distance of its frame from the start of the stack, in words, counted as if no
// frame had ever moved.
#pragma once

#include <functional>
#include <memory>

#include "common/vm/bytecode/code.hpp"

namespace triglot {

class CallStack {
public:
    static constexpr Position outermost_position = 1;

    // `underflow` is the return address of the lowest frame in the buffer.
    CallStack(Heap& heap, const Instruction* underflow);

    const Instruction* underflow() const { return underflow_; }
    Value* bottom() const { return buffer_.get() + 1; }
    // A frame may start anywhere up to here. The rest of the buffer is room for its registers.
    Value* limit() const { return bottom() + usable_words_; }
    void make_room_for_frames_of(Register largest_frame) {
        // A frame at the limit may call another, which may call out, before the next check moves them.
        const std::size_t needed = 3 * static_cast<std::size_t>(largest_frame) + 16;
        if (needed > spare_words_) set_spare_words(needed);
    }

    // Of the current frame.
    const Code& code() const { return Code::of(frame[0]); }
    const Site& site() const { return code().site(instruction); }
    Position position() const { return position_of(frame); }

    Position position_of(const Value* place) const { return bottom_position_ + (place - bottom()); }
    // The address that position 0 would have. A frame in the buffer lies `position` words above it.
    std::uintptr_t origin() const {
        return reinterpret_cast<std::uintptr_t>(bottom()) - bottom_position_ * sizeof(Value);
    }

    // Everything that a call at some position returns to.
    struct Rest {
        Value segment;
        Position position;
    };
    // Moves the frames below `callee` to the heap, and empties the buffer.
    Rest detach_below(Value* callee);
    // Empties the buffer. The next frame, at bottom(), returns to `rest`.
    void continue_from(Rest rest);
    // Drops the frames at and above `position`, and sets `frame` to where the next one goes.
    void unwind_to(Position position);
    // Moves all but the current frame to the heap.
    void spill();
    // Brings back frames for the call at bottom() to return to, and sets `frame` to where that call
    // then lies. False if there are none.
    bool refill();

    struct Call {
        const Code& code;
        const Instruction* instruction;  // The one that is running, or waiting for a call.
        Position position;
        std::span<const Value> registers;  // Those in use. A collection leaves a marker in a dead one.
    };
    // Newest first, until `visit` returns false.
    void walk(const std::function<bool(const Call&)>& visit) const;

    void trace(Tracer tracer);
    void analyse_liveness();  // Of all the code that `trace` will ask about.

    // Where the machine is, whenever it is outside the dispatch loop. Between runs the frame is null.
    Value* frame = nullptr;
    const Instruction* instruction = nullptr;
    std::vector<Value> arguments;          // Of a call that a slow path is making.
    const Instruction* retried = nullptr;  // It is about to run a second time, and is no new step.

private:
    void set_spare_words(std::size_t needed);
    // Calls `visit` with each frame in the buffer, newest first, and with the registers that it still needs.
    template <class Visit>
    void for_each_frame(Visit visit);

    Heap* heap_;
    const Instruction* underflow_;
    std::unique_ptr<Value[], void (*)(void*)> buffer_;
    std::size_t usable_words_;
    std::size_t spare_words_ = 0;
    std::size_t last_refill_words_ =
        0;           // The most that refill would take, since a continuation was last used.
    Value segment_;  // Holds the frames below bottom(), if there are any.
    Position bottom_position_ = outermost_position;
};

}  // namespace triglot
