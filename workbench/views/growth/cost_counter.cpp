#include "workbench/views/growth/cost_counter.hpp"

#include <algorithm>

namespace triglot::workbench {

// Reading an expression and echoing its value are no part of its cost.
void CostCounter::read_meter() {
    const Work work = meter_.take();
    if (!outermost_) return;
    Work& account = depth_ == 0 ? loose_ : cost_.built_in;
    account.steps += work.steps;
    account.digit_steps += work.digit_steps;
}

void CostCounter::on_step(Span span, Frame /*frame*/) {
    if (outermost_) return;
    read_meter();
    outermost_ = span;
    has_arguments_ = false;
}

// In (search 7 (iota N)), `iota` only sets the problem. If it counted, no search could beat linear.
void CostCounter::on_apply(Span call) {
    if (has_arguments_ || depth_ > 0 || call != outermost_) return;
    read_meter();
    loose_ = {};
    has_arguments_ = true;
}

void CostCounter::on_enter(Value /*procedure*/, Frame frame, Frame /*caller*/, Span /*call*/, bool replaces) {
    ++cost_.calls;
    if (!replaces) on_reenter(frame);
}

void CostCounter::on_reenter(Frame /*frame*/) {
    read_meter();
    cost_.depth = std::max(cost_.depth, ++depth_);
}

void CostCounter::on_leave(std::optional<Value> /*result*/) {
    read_meter();
    if (depth_ > 0) --depth_;
}

void CostCounter::end_expression() {
    read_meter();
    const Work work = std::exchange(loose_, {});
    cost_.built_in.steps += work.steps;
    cost_.built_in.digit_steps += work.digit_steps;
    outermost_.reset();
}

Measurement CostCounter::finish() {
    end_expression();
    return cost_;
}

}  // namespace triglot::workbench
