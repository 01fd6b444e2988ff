#include "common/vm/machine/call_stack.hpp"

#include <algorithm>
#include <cstdlib>

#include "common/vm/bytecode/liveness.hpp"
#include "common/vm/machine/call_out.hpp"

namespace triglot {
namespace {

// A full buffer is copied to the heap in one piece, so it must also be a small part of the memory limit.
constexpr std::size_t most_buffer_bytes = std::size_t{2} << 20;
constexpr std::size_t buffers_in_memory_limit = 32;
constexpr Register usual_largest_frame = 1024;

// A segment holds the words from its lowest frame's return address up to that of the call which it
// is waiting for. Its lowest frame returns to its parent.
enum Segment : std::uint8_t { Parent, Start, FirstWord };

Position start_of(Value segment) { return segment.slot(Start).as_small(); }
Value* frame_in(Value segment, Position position) {
    return segment.slots() + FirstWord + 1 + (position - start_of(segment));
}

const Instruction* return_address(const Value* frame) { return frame[-1].as_pointer<const Instruction>(); }

// The instruction that a frame is waiting in, given the return address of its callee.
const Instruction* waiting_instruction(const Code& code, const Value* frame, const Instruction* call) {
    return call == code.call_out() ? CallOutNote::read(code, frame).instruction : call;
}

struct LiveRegisters {
    std::uint64_t tracked;
    Register top;  // Untracked registers are live below this.

    bool contains(Register place) const {
        return place < Code::tracked_registers ? (tracked >> place & 1) != 0 : place < top;
    }
};

LiveRegisters live_while_waiting(Value* frame, const Instruction* call) {
    Code& code = Code::of(frame[0]);
    if (call == code.call_out()) {
        const Instruction* waiting = waiting_instruction(code, frame, call);
        return {code.live_before(waiting), code.site(waiting).top};
    }
    // The result is not there yet, and the callee has everything from the return address up.
    return {code.live_before(call + 1) & ~register_bit(call->result()), call->frame_start() - 1};
}

// A dead register may hold a variable that a debugger will show, so it must not point to where an object was.
void trace_registers(Value* frame, LiveRegisters live, Tracer tracer) {
    const std::uint64_t in_use = live.top < Code::tracked_registers ? register_bit(live.top) - 1 : ~0ULL;
    for (std::uint64_t bits = in_use & ~live.tracked; bits != 0; bits &= bits - 1) {
        if (Value& dead = frame[std::countr_zero(bits)]; dead.is_in_heap()) dead = Value::unbound();
    }
    for (std::uint64_t bits = live.tracked; bits != 0; bits &= bits - 1)
        tracer(frame[std::countr_zero(bits)]);
    for (Register place = Code::tracked_registers; place < live.top; ++place) tracer(frame[place]);
}

}  // namespace

CallStack::CallStack(Heap& heap, const Instruction* underflow)
    : heap_(&heap),
      underflow_(underflow),
      buffer_(nullptr, std::free),
      usable_words_(std::min(heap.limit() / buffers_in_memory_limit, most_buffer_bytes) / sizeof(Value)) {
    make_room_for_frames_of(usual_largest_frame);
    bottom()[-1] = Value::pointer(underflow_);
}

void CallStack::set_spare_words(std::size_t needed) {
    const std::ptrdiff_t offset = frame ? frame - bottom() : 0;
    // It starts as zeros, since a collection looks at dead registers too. The system gives those for nothing.
    void* grown =
        buffer_ ? std::realloc(static_cast<void*>(buffer_.get()), (usable_words_ + needed) * sizeof(Value))
                : std::calloc(usable_words_ + needed, sizeof(Value));
    if (grown == nullptr) throw std::bad_alloc();
    const bool is_first = buffer_.release() == nullptr;
    buffer_.reset(static_cast<Value*>(grown));
    if (!is_first) std::fill_n(buffer_.get() + usable_words_ + spare_words_, needed - spare_words_, Value());
    spare_words_ = needed;
    if (frame) frame = bottom() + offset;
}

CallStack::Rest CallStack::detach_below(Value* callee) {
    const Position position = position_of(callee);
    if (callee == bottom()) return {segment_, position};

    const std::size_t words = callee - buffer_.get();
    const Value segment =
        heap_->make_unfilled(Header::of(Type::StackSegment, FirstWord + words, Header::all_traced));
    segment.slot(Parent) = segment_;
    segment.slot(Start) = Value::small(bottom_position_);
    std::copy_n(buffer_.get(), words, segment.slots() + FirstWord);

    // With its dead registers cleared, the collector can scan a segment like any vector. A number is
    // harmless.
    for (Value* copy = frame_in(segment, position); copy != frame_in(segment, bottom_position_);) {
        const Instruction* call = return_address(copy);
        copy -= call->frame_start();
        const LiveRegisters live = live_while_waiting(copy, call);
        const Code& caller = Code::of(copy[0]);
        const Register end = call == caller.call_out() ? caller.call_out_note() : call->frame_start() - 1;
        for (Register place = 1; place < end; ++place) {
            const bool is_number = copy[place].is_small() || copy[place].is_inline_float();
            if (!is_number && !live.contains(place)) copy[place] = Value::unbound();
        }
    }
    segment_ = segment;
    bottom_position_ = position;
    return {segment, position};
}

void CallStack::continue_from(Rest rest) {
    segment_ = rest.segment;
    bottom_position_ = rest.position;
    last_refill_words_ = 0;
    frame = bottom();
}

void CallStack::unwind_to(Position position) {
    if (position < bottom_position_) {
        while (segment_.is_object() && start_of(segment_) >= position) segment_ = segment_.slot(Parent);
        bottom_position_ = position;
    }
    frame = bottom() + (position - bottom_position_);
}

void CallStack::spill() {
    detach_below(frame);
    std::copy_n(frame, code().frame_size, bottom());
    frame = bottom();
}

bool CallStack::refill() {
    if (!segment_.is_object()) return false;
    // Whatever comes back must be copied out again at the next `call/cc`, which in a generator is soon. So
    // only a few frames come back at first, and twice as many each time after that.
    last_refill_words_ = std::clamp<std::size_t>(2 * last_refill_words_, 16, usable_words_ / 8);
    const auto wanted = static_cast<std::ptrdiff_t>(last_refill_words_);
    Value* const callee = frame_in(segment_, bottom_position_);
    Value* const start = frame_in(segment_, start_of(segment_));
    Value* lowest = callee - return_address(callee)->frame_start();
    while (lowest != start && callee - lowest + return_address(lowest)->frame_start() <= wanted)
        lowest -= return_address(lowest)->frame_start();

    frame = std::copy(lowest, callee, bottom());
    bottom_position_ -= callee - lowest;
    if (lowest == start) segment_ = segment_.slot(Parent);
    return true;
}

void CallStack::walk(const std::function<bool(const Call&)>& visit) const {
    if (frame == nullptr) return;
    Position position = position_of(frame);
    if (!visit({code(), instruction, position, {frame, frame + std::max(site().top, 1)}})) return;
    const Value* at = frame;
    for (Value rest = segment_;;) {
        if (return_address(at) == underflow_) {
            if (!rest.is_object()) return;
            at = frame_in(rest, position);
            rest = rest.slot(Parent);
        }
        const Instruction* call = return_address(at);
        at -= call->frame_start();
        position -= call->frame_start();
        const Code& caller = Code::of(at[0]);
        const Instruction* waiting = waiting_instruction(caller, at, call);
        const Register top = waiting == call ? call->frame_start() - 1 : caller.site(waiting).top;
        if (!visit({caller, waiting, position, {at, at + std::max(top, 1)}})) return;
    }
}

template <class Visit>
void CallStack::for_each_frame(Visit visit) {
    if (frame == nullptr) return;
    visit(frame, LiveRegisters{Code::of(frame[0]).live_before(instruction), site().top});
    for (Value* at = frame; at != bottom();) {
        const Instruction* call = return_address(at);
        at -= call->frame_start();
        visit(at, live_while_waiting(at, call));
    }
}

// Code keeps its analysis once it has been asked for it, so the walk is all that is needed.
void CallStack::analyse_liveness() {
    for_each_frame([](Value*, LiveRegisters) {});
}

void CallStack::trace(Tracer tracer) {
    tracer(segment_);
    for (Value& argument : arguments) tracer(argument);
    for_each_frame([&](Value* at, LiveRegisters live) { trace_registers(at, live, tracer); });
}

}  // namespace triglot
