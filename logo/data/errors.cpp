#include "logo/data/errors.hpp"

#include "common/text/utf8.hpp"
#include "logo/data/unsupported.hpp"

namespace triglot::logo {
namespace {

ErrorKind kind_of(ErrorCode code) {
    switch (code) {
        case ErrorCode::NoValue: return ErrorKind::UnboundVariable;
        case ErrorCode::UnknownProcedure: return ErrorKind::NotAProcedure;
        case ErrorCode::NotEnoughInputs: return ErrorKind::TooFewArguments;
        case ErrorCode::TooManyInputs: return ErrorKind::TooManyArguments;
        case ErrorCode::BadInput: return ErrorKind::WrongType;
        case ErrorCode::Thrown:
        case ErrorCode::UserMessage: return ErrorKind::Raised;
        case ErrorCode::MissingEnd:
        case ErrorCode::UnclosedParenthesis:
        case ErrorCode::UnexpectedParenthesis: return ErrorKind::Syntax;
        default: return ErrorKind::Other;
    }
}

}  // namespace

Error logo_error(ErrorCode code, std::string message, Span place) {
    return with_code(code, Error(kind_of(code), std::move(message), place));
}

Error with_code(ErrorCode code, Error error) {
    error.code = static_cast<int>(code);
    return error;
}

Error unknown_call(std::string_view name) {
    return with_code(ErrorCode::UnknownCall, unknown_procedure(name));
}

Error unknown_procedure(std::string_view name, Span place) {
    const std::string_view reason = why_unsupported(utf8::fold_case(name));
    const std::string spelt(name);
    if (!reason.empty()) {
        return logo_error(ErrorCode::UnknownProcedure, spelt + " is not supported: " + std::string(reason),
                          place);
    }
    Error error = logo_error(ErrorCode::UnknownProcedure, "I do not know how to " + spelt + ".", place);
    error.subject = spelt;
    return error;
}

Error no_value(std::string_view name) {
    Error error = logo_error(ErrorCode::NoValue, std::string(name) + " has no value");
    error.subject = name;
    return error;
}

std::string not_enough_inputs(std::string_view procedure) {
    return "not enough inputs to " + std::string(procedure);
}

std::string too_many_inputs(std::string_view procedure) {
    return "too many inputs to " + std::string(procedure);
}

Error bad_input(std::string_view procedure, std::string_view culprit, std::string_view expected, Span place) {
    const std::string shown_culprit(culprit.empty() ? "||" : culprit);
    Error error = logo_error(ErrorCode::BadInput,
                             std::string(procedure) + " does not like " + shown_culprit + " as input", place);
    if (!expected.empty()) error.notes.push_back({"it expects " + std::string(expected)});
    return error;
}

}  // namespace triglot::logo
