#include "common/eval/call.hpp"

#include "common/eval/primitive.hpp"
#include "common/language/language.hpp"
#include "common/vm/machine/machine.hpp"

namespace triglot {
namespace {

using Kind = Machine::Transfer::Kind;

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
void Call::poll() const { interpreter().poll(); }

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
    return interpreter().machine().request({Kind::TailCall, procedure}, arguments);
}

Value Call::call_with_continuation(Value procedure) const {
    return interpreter().machine().request({Kind::CallWithContinuation, procedure});
}

Position Call::caller_position() const { return interpreter().machine().position(); }

Value Call::return_from(Position position, Value result) const {
    return interpreter().machine().request({Kind::ReturnFrom, result, position});
}

Value Call::tail_call_from(Position position, Value procedure, std::span<const Value> arguments) const {
    return interpreter().machine().request({Kind::TailCallFrom, procedure, position}, arguments);
}

}  // namespace triglot
