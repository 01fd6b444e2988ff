#include "common/vm/machine/run_stacks.hpp"

namespace triglot {

Position RunStacks::begin_run(Register largest_frame) {
    Position start = CallStack::outermost_position;
    if (current.frame != nullptr) {
        start = current.position() + current.code().frame_size;
        if (spare_.empty()) spare_.emplace_back(heap_, current.underflow());
        // These may run out of memory, so they come before the outer run is disturbed.
        reserve_more(suspended_, 1);
        reserve_more(spare_, suspended_.size());  // For end_run, which must not fail.
        spare_.back().make_room_for_frames_of(largest_frame);
        suspended_.push_back(std::exchange(current, std::move(spare_.back())));
        spare_.pop_back();
    }
    current.make_room_for_frames_of(largest_frame);
    current.continue_from({Value(), start});
    return start;
}

bool RunStacks::end_run() {
    current.continue_from({Value(), CallStack::outermost_position});
    current.frame = nullptr;
    current.arguments.clear();
    if (suspended_.empty()) return false;
    spare_.push_back(std::exchange(current, std::move(suspended_.back())));
    suspended_.pop_back();
    return true;
}

void RunStacks::prepare_to_trace() {
    current.analyse_liveness();
    for (CallStack& stack : suspended_) stack.analyse_liveness();
}

void RunStacks::trace(Tracer tracer) {
    current.trace(tracer);
    for (CallStack& stack : suspended_) stack.trace(tracer);
}

}  // namespace triglot
