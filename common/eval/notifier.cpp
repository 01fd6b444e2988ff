#include "common/eval/notifier.hpp"

#include <algorithm>

namespace triglot {
namespace {

// See Observer::on_step. A Let that is not Parallel has a step for each of its values instead.
bool is_step(const core::Expression& expression) {
    if (const auto* assignment = expression.as<core::Assignment>()) {
        const Cell* cell = assignment->reference.cell;
        return cell != nullptr && cell->visibility == Visibility::Program;
    }
    if (const auto* let = expression.as<core::Let>()) {
        return let->kind == core::LetKind::Parallel && core::has_visible(let->binders);
    }
    return expression.as<core::Call>() || expression.as<core::Conditional>() ||
           expression.as<core::Definition>() || expression.as<core::While>();
}

// Such a call keeps its binding through the tail calls that it leads to. So a jump to the continuation that
// call/cc took is seen as call/cc returning, and not as leaving one call for another.
bool is_built_in_at(const Cell& open_call, Position position) {
    return open_call.owner == position && open_call.value.is_procedure();
}

}  // namespace

void Notifier::on_eval(const core::Expression& expression, Frame frame) {
    if (is_step(expression)) on_step(expression.span, frame);
}

void Notifier::on_step(Span span, Frame frame) {
    if (sources_.is_users(span)) observer_->on_step(span, frame);
}

void Notifier::on_apply(Span call) {
    newest_call_ = call;
    observer_->on_apply(call);
}

void Notifier::on_primitive(const Primitive& primitive, std::span<const Value> arguments, Value result,
                            Span call) {
    observer_->on_primitive(primitive, arguments, result, call);
}

void Notifier::on_enter(Value procedure, Frame frame, Frame caller, Position position) {
    const bool replaces = is_open_at(position);
    if (!is_built_in_at(open_call_, position)) bindings_.bind(open_call_, frame.object(), position);
    observer_->on_enter(procedure, frame, caller, newest_call_, replaces);
}

void Notifier::on_enter_built_in(Value procedure, std::span<const Value> arguments, Position position) {
    const bool replaces = is_open_at(position);
    bindings_.bind(open_call_, procedure, position);
    observer_->on_enter_built_in(procedure, arguments, newest_call_, replaces);
}

void Notifier::on_block(Frame frame, Span span) { observer_->on_block(frame, span); }

void Notifier::on_last_block(Position position) {
    if (is_open_at(position) && !is_built_in_at(open_call_, position))
        bindings_.bind(open_call_, open_call_.value, position);
}

void Notifier::report_access(Access::Action action, Span span, const Cell& name, Frame from, Place place,
                             Value new_value) {
    if (name.visibility == Visibility::Hidden) return;
    const std::optional<Binding> binding = place.cell ? std::nullopt : std::optional(Binding{place.object});
    observer_->on_access({action, span, name, from, binding, place.value(), new_value});
}

void Notifier::on_unbinding(const Cell& cell) {
    if (&cell == &open_call_) observer_->on_leave(std::nullopt);
}

void Notifier::on_rebound(const Cell& cell) {
    if (&cell != &open_call_) return;
    if (cell.value.is_procedure()) return observer_->on_reenter_built_in(cell.value);
    observer_->on_reenter(Frame(cell.value));
}

}  // namespace triglot
