#include "common/eval/value_checks.hpp"

#include <utility>

namespace triglot {
namespace {

enum CheckSlot : std::uint8_t { WantsValue, Where, Producer, Consumer };

constexpr Value no_check = Value();

bool passes(Value check, Value result) {
    return check == no_check || check.slot(WantsValue).is_false() == result.is_unspecified();
}

}  // namespace

Value ValueChecks::make(Heap& heap, const core::Expect& expect, Span span) {
    return heap.make_object(Type::Vector,
                            {Value::boolean(expect.wanted == core::Wanted::Value), span_to_value(span),
                             expect.producer.value(), expect.consumer.value()});
}

void ValueChecks::enforce(const LanguageHooks& language, Value check, Value result) {
    if (passes(check, result)) return;
    Error error(ErrorKind::MissingValue, "", value_to_span(check.slot(Where)));
    error.subject = Symbol(check.slot(Producer)).name();
    error.expected = Symbol(check.slot(Consumer)).name();
    if (result.is_unspecified()) {
        error.message = error.subject + " gave no value to " + error.expected;
    } else {
        error.kind = ErrorKind::UnusedValue;
        error.culprit = language.print(result, Error::longest_culprit);
        error.message = "nothing uses the value " + error.culprit;
    }
    throw error;
}

void ValueChecks::cancel(Position position) {
    if (any_at(position)) newest_.value = no_check;
}

void ValueChecks::pass_on(Position position) {
    if (!any_at(position) || newest_.value == no_check) return;
    const Value check = std::exchange(newest_.value, no_check);
    bindings_.bind(check.slot(WantsValue).is_false() ? no_value_wanted_ : value_wanted_, check, position);
}

bool ValueChecks::all_pass(Position position, Value result) const {
    const auto is_met = [&](const Cell& check) {
        return check.owner != position || passes(check.value, result);
    };
    return is_met(newest_) && is_met(value_wanted_) && is_met(no_value_wanted_);
}

void ValueChecks::enforce_all(const LanguageHooks& language, Position position, Value result) const {
    for (const Cell* check : {&newest_, &value_wanted_, &no_value_wanted_}) {
        if (check->owner == position) enforce(language, check->value, result);
    }
}

void ValueChecks::trace(Tracer tracer) {
    for (Cell* check : {&newest_, &value_wanted_, &no_value_wanted_}) tracer(check->value);
}

}  // namespace triglot
