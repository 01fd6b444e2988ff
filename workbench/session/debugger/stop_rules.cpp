#include "workbench/session/debugger/stop_rules.hpp"

namespace triglot::workbench {
namespace {

bool contains(Span outer, Span inner) { return inner.begin >= outer.begin && inner.end <= outer.end; }

}  // namespace

bool StopRules::may_stop() const {
    return motion_ == Motion::Continue ? !breakpoints_.all().empty() : motion_ != Motion::ToTheEnd;
}

void StopRules::begin(Motion motion) {
    motion_ = motion;
    last_steps_ = {};
    entered_breakpoint_ = no_position;
}

void StopRules::resume(Motion motion, const CallFrames::Call& call, bool is_inside) {
    motion_ = motion;
    call_ = call;
    stepped_over_ = is_inside ? Span() : call.span;
}

void StopRules::note_entry(Symbol name, Span span, core::LambdaKind kind, Position position) {
    while (!last_steps_.empty() && last_steps_.back().position >= position) last_steps_.pop_back();
    const bool is_procedure = kind == core::LambdaKind::Procedure || kind == core::LambdaKind::Activation;
    const bool has_breakpoint = (is_procedure || name) && breakpoints_.is_on_procedure(name, span);
    // A macro may make one procedure of several lambdas, each with the span of the whole.
    if (has_breakpoint || span != entered_) entered_breakpoint_ = has_breakpoint ? position : no_position;
    entered_ = span;
    // Stepping over a tail call ends this call too. But a loop's next round is worth stopping in.
    if (motion_ == Motion::Next && position == call_.position && is_procedure &&
        !contains(call_.procedure, span))
        motion_ = Motion::Finish;
}

std::optional<StopReason> StopRules::stop_for(const Step& step) {
    // Such a macro's own steps, which bind optional parameters, have that span too.
    if (entered_breakpoint_ != no_position && step.span == entered_) return std::nullopt;
    while (!last_steps_.empty() && last_steps_.back().position > step.position) last_steps_.pop_back();
    const bool is_first = last_steps_.empty() || last_steps_.back().position < step.position;
    if (is_first) last_steps_.push_back(step);
    const Step before = std::exchange(last_steps_.back(), step);
    if (step.span == before.span && step.identity != before.identity) return std::nullopt;
    if (is_breakpoint(step, is_first ? nullptr : &before)) return StopReason::Breakpoint;
    return ends_motion(step) ? std::optional(StopReason::Step) : std::nullopt;
}

// A line stops the program when it comes to the line or goes back in it, and not at each step along it.
bool StopRules::is_breakpoint(const Step& step, const Step* before) {
    if (std::exchange(entered_breakpoint_, no_position) == step.position) return true;
    const std::optional<Span> line = breakpoints_.line_at(step.span);
    return line && (!before || before->span.begin < line->begin || before->span.begin >= step.span.begin);
}

bool StopRules::ends_motion(const Step& step) const {
    switch (motion_) {
        case Motion::Step: return true;
        case Motion::Next:
            if (step.position != call_.position) return step.position < call_.position;
            return step.span == stepped_over_ || !contains(stepped_over_, step.span);
        case Motion::Finish: return step.position < call_.position;  // The call was left by a jump.
        default: return false;
    }
}

bool StopRules::stops_for_return(Position position) const {
    return (motion_ == Motion::Next || motion_ == Motion::Finish) && position <= call_.position;
}

}  // namespace triglot::workbench
