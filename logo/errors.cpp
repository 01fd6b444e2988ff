#include "logo/errors.hpp"

#include "common/text/utf8.hpp"
#include "logo/data/types.hpp"
#include "logo/logo.hpp"
#include "logo/workspace/unsupported.hpp"
#include "logo/workspace/workspace.hpp"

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

void set(Error& error, ErrorCode code, std::string message) {
    error.code = static_cast<int>(code);
    error.message = std::move(message);
}

// A primitive knows only its first name. If the program wrote `bf` or `+`, the message should too.
std::string name_as_written(Logo& logo, const Error& error) {
    if (!logo.interpreter().sources().is_users(error.span)) return error.subject;
    const Symbol written = fold_name(logo.heap(), logo.interpreter().sources().text(error.span));
    const Procedure* procedure = logo.workspace().find_built_in(written);
    const bool same = procedure && procedure->primitive && procedure->primitive->name() == error.subject;
    return same ? std::string(written.name()) : error.subject;
}

// Berkeley Logo numbers a bad input to these differently, since `erract` cannot supply another.
bool is_beyond_recovery(std::string_view primitive) {
    return primitive == "random" || primitive == "openwrite" || primitive == "setwrite" ||
           primitive == "goto";
}

void word_bad_input(Logo& logo, Error& error) {
    error.code = static_cast<int>(ErrorCode::BadInput);
    if (error.subject.empty() || (error.culprit.empty() && error.expected.empty())) return;
    Error worded = bad_input(name_as_written(logo, error), error.culprit, error.expected);
    const bool is_bad_index = error.subject == "item" && error.kind == ErrorKind::OutOfRange;
    if (is_bad_index || is_beyond_recovery(error.subject))
        error.code = static_cast<int>(ErrorCode::UnusableInput);
    error.message = std::move(worded.message);
    error.notes.insert(error.notes.begin(), worded.notes.begin(), worded.notes.end());
}

// The heap and the arithmetic refuse a result without knowing who asked for it.
void word_refusal(Logo& logo, Error& error) {
    error.code = static_cast<int>(ErrorCode::OutOfMemory);
    constexpr std::string_view opening = "the result ";
    const Sources& sources = logo.interpreter().sources();
    if (!error.message.starts_with(opening) || !sources.is_users(error.span)) return;
    const std::string_view name = sources.text(error.span);
    if (name.find_first_of(" \t\n[") == std::string_view::npos)
        error.message.insert(opening.size(), "of " + std::string(name) + " ");
}

}  // namespace

Error logo_error(ErrorCode code, std::string message, Span place) {
    Error error(kind_of(code), std::move(message), place);
    error.code = static_cast<int>(code);
    return error;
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

void put_in_logo_voice(Logo& logo, Error& error) {
    if (error.code != 0) return;
    const std::string& subject = error.subject;
    switch (error.kind) {
        case ErrorKind::UnboundVariable:
        case ErrorKind::UnassignedVariable: return set(error, ErrorCode::NoValue, no_value(subject).message);
        case ErrorKind::TooFewArguments:
            return set(error, ErrorCode::NotEnoughInputs, not_enough_inputs(subject));
        case ErrorKind::TooManyArguments:
            return set(error, ErrorCode::TooManyInputs, too_many_inputs(subject));
        case ErrorKind::WrongType:
        case ErrorKind::OutOfRange: return word_bad_input(logo, error);
        case ErrorKind::DivisionByZero: {
            const std::string name = subject.empty() || subject == "quotient" ? "div" : subject;
            return set(error, ErrorCode::UnusableInput,
                       name + " raised a ZeroDivisionError: division by zero");
        }
        case ErrorKind::MissingValue:
            return set(error, ErrorCode::DidNotOutput, subject + " did not output to " + error.expected);
        case ErrorKind::UnusedValue:
            return set(error, ErrorCode::UnusedValue,
                       "You do not say what to do with " + error.culprit + ".");
        case ErrorKind::NothingToExit:
            return set(error, ErrorCode::OutsideProcedure,
                       "You can only use stop or output inside a procedure.");
        case ErrorKind::TooLarge: return word_refusal(logo, error);
        case ErrorKind::File: return set(error, ErrorCode::FileSystem, error.message);
        default: return set(error, ErrorCode::UnusableInput, error.message);
    }
}

}  // namespace triglot::logo
