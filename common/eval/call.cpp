#include "common/eval/call.hpp"

#include "common/eval/interpreter.hpp"
#include "common/eval/primitive.hpp"

namespace triglot {
namespace {

using Kind = Transfer::Kind;

Value request(const Call& call, Kind kind, Value value, std::span<const Value> arguments = {},
              Position position = no_position) {
    Transfer& transfer = call.interpreter().transfer();
    transfer.kind = kind;
    transfer.value = value;
    transfer.position = position;
    transfer.arguments.clear();
    for (const Value argument : arguments) transfer.arguments.push_back(argument);
    return Value::transfer();
}

[[noreturn]] void refuse(const Call& call, ErrorKind kind, Value culprit, std::string_view expected) {
    Error error(kind, "");
    error.subject = call.primitive().name();
    error.culprit = call.interpreter().language().print(culprit, Error::longest_culprit);
    error.expected = expected;
    error.message = error.subject + ": expected " + error.expected + ", but got " + error.culprit;
    throw error;
}

}  // namespace

Span Call::span() const { return interpreter().current_span(); }

void Call::wrong_type(Value culprit, std::string_view expected) const {
    refuse(*this, ErrorKind::WrongType, culprit, expected);
}

void Call::out_of_range(Value culprit, std::string_view expected) const {
    refuse(*this, ErrorKind::OutOfRange, culprit, expected);
}

void Call::fail(ErrorKind kind, std::string_view message) const {
    Error error(kind, std::string(primitive_.name()) + ": " + std::string(message));
    error.subject = primitive_.name();
    throw error;
}

Value Call::tail_call(Value procedure, std::span<const Value> arguments) const {
    return request(*this, Kind::TailCall, procedure, arguments);
}

Value Call::call_with_continuation(Value procedure) const {
    return request(*this, Kind::CallWithContinuation, procedure);
}

Value Call::call_within(Value continuation, Value thunk) const {
    return request(*this, Kind::CallWithin, thunk, {&continuation, 1});
}

Position Call::caller_position() const { return interpreter().engine().position(); }

Value Call::return_from(Position position, Value result) const {
    return request(*this, Kind::ReturnFrom, result, {}, position);
}

Value Call::tail_call_from(Position position, Value procedure, std::span<const Value> arguments) const {
    return request(*this, Kind::TailCallFrom, procedure, arguments, position);
}

}  // namespace triglot
