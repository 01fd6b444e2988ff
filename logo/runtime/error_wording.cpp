#include "logo/runtime/error_wording.hpp"

#include "logo/data/errors.hpp"

namespace triglot::logo {
namespace {

void set_message(Error& error, ErrorCode code, std::string message) {
    error.code = static_cast<int>(code);
    error.message = std::move(message);
}

// A primitive knows only its first name. If the program wrote `bf` or `+`, the message should too.
std::string name_as_written(Interpreter& interpreter, BuiltIns& built_ins, const Error& error) {
    if (!interpreter.sources().is_users(error.span)) return error.subject;
    const Symbol written = fold_name(interpreter.heap(), interpreter.sources().text(error.span));
    const Procedure* procedure = built_ins.find(written);
    const bool same = procedure && procedure->primitive && procedure->primitive->name() == error.subject;
    return same ? std::string(written.name()) : error.subject;
}

// Berkeley Logo numbers a bad input to these differently, since `erract` cannot supply another.
bool is_unrecoverable(std::string_view primitive) {
    return primitive == "random" || primitive == "openwrite" || primitive == "setwrite" ||
           primitive == "goto";
}

void reword_bad_input(Interpreter& interpreter, BuiltIns& built_ins, Error& error) {
    error.code = static_cast<int>(ErrorCode::BadInput);
    if (error.subject.empty() || (error.culprit.empty() && error.expected.empty())) return;
    Error worded = bad_input(name_as_written(interpreter, built_ins, error), error.culprit, error.expected);
    const bool is_bad_index = error.subject == "item" && error.kind == ErrorKind::OutOfRange;
    if (is_bad_index || is_unrecoverable(error.subject))
        error.code = static_cast<int>(ErrorCode::UnusableInput);
    error.message = std::move(worded.message);
    error.notes.insert(error.notes.begin(), worded.notes.begin(), worded.notes.end());
}

// The heap and the arithmetic refuse a result without knowing who asked for it.
void reword_too_large(const Sources& sources, Error& error) {
    error.code = static_cast<int>(ErrorCode::OutOfMemory);
    constexpr std::string_view opening = "the result ";
    if (!error.message.starts_with(opening) || !sources.is_users(error.span)) return;
    const std::string_view name = sources.text(error.span);
    if (name.find_first_of(" \t\n[") == std::string_view::npos)
        error.message.insert(opening.size(), "of " + std::string(name) + " ");
}

}  // namespace

void reword_error(Interpreter& interpreter, BuiltIns& built_ins, Error& error) {
    if (error.code != 0) return;
    const std::string& subject = error.subject;
    switch (error.kind) {
        case ErrorKind::UnboundVariable:
        case ErrorKind::UnassignedVariable:
            return set_message(error, ErrorCode::NoValue, no_value(subject).message);
        case ErrorKind::TooFewArguments:
            return set_message(error, ErrorCode::NotEnoughInputs, not_enough_inputs(subject));
        case ErrorKind::TooManyArguments:
            return set_message(error, ErrorCode::TooManyInputs, too_many_inputs(subject));
        case ErrorKind::WrongType:
        case ErrorKind::OutOfRange: return reword_bad_input(interpreter, built_ins, error);
        case ErrorKind::DivisionByZero: {
            const std::string name = subject.empty() || subject == "quotient" ? "div" : subject;
            return set_message(error, ErrorCode::UnusableInput,
                               name + " raised a ZeroDivisionError: division by zero");
        }
        case ErrorKind::MissingValue:
            return set_message(error, ErrorCode::DidNotOutput,
                               subject + " did not output to " + error.expected);
        case ErrorKind::UnusedValue:
            return set_message(error, ErrorCode::UnusedValue,
                               "You do not say what to do with " + error.culprit + ".");
        case ErrorKind::NothingToExit:
            return set_message(error, ErrorCode::OutsideProcedure,
                               "You can only use stop or output inside a procedure.");
        case ErrorKind::TooLarge: return reword_too_large(interpreter.sources(), error);
        case ErrorKind::File: return set_message(error, ErrorCode::FileSystem, error.message);
        default: return set_message(error, ErrorCode::UnusableInput, error.message);
    }
}

}  // namespace triglot::logo
