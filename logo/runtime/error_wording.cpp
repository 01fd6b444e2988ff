#include "logo/runtime/error_wording.hpp"

#include "common/text/lines.hpp"
#include "logo/data/errors.hpp"
#include "logo/data/spelling.hpp"

namespace triglot::logo {
namespace {

void set_message(Error& error, ErrorCode code, std::string message) {
    error.code = static_cast<int>(code);
    error.message = std::move(message);
}

// A primitive knows only its first name. If the program wrote `bf` or `+`, the message should too.
std::string name_as_written(Interpreter& interpreter, BuiltIns& built_ins, Workspace& workspace,
                            const Error& error) {
    if (!interpreter.sources().is_users(error.span)) return error.subject;
    const Symbol written = fold_name(interpreter.heap(), interpreter.sources().text(error.span));
    const Dialect& dialect = workspace.dialects().at(error.span);
    const Procedure* procedure =
        dialect.has_berkeley_words() ? built_ins.find(written) : &workspace.procedure(written, dialect);
    const bool same = procedure && procedure->primitive && procedure->primitive->name() == error.subject;
    return same ? std::string(written.name()) : error.subject;
}

// A control structure's refusal is worded with its English name, though the program wrote `si` or `répète`.
void translate_refuser(Interpreter& interpreter, Workspace& workspace, Error& error) {
    const Dialect& dialect = workspace.dialects().at(error.span);
    if (dialect.vocabulary == nullptr || !interpreter.sources().is_users(error.span)) return;
    const Symbol written = fold_name(interpreter.heap(), interpreter.sources().text(error.span));
    const Primitive* form = workspace.procedure(written, dialect).form;
    if (form != nullptr && error.message.starts_with(std::string(form->name()) + " does not like "))
        error.message.replace(0, form->name().size(), written.name());
}

bool spells_number(std::string_view text) {
    if (text.starts_with('-')) text.remove_prefix(1);
    return !text.empty() && length_of_number(text) == text.size();
}

bool is_digits(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

// Berkeley Logo has three codes for a bad input. Which one it gives depends on the primitive.
ErrorCode code_of_bad_input(const Error& error) {
    constexpr std::string_view never_mended =
        "goto member openread openwrite openappend openupdate setwrite setprefix help erase printout pot "
        "bury unbury buriedp trace untrace tracedp step unstep steppedp";
    constexpr std::string_view not_if_a_number = "power bitand bitor bitxor bitnot setpalette palette";
    const std::string& name = error.subject;
    if (name == "apply" || name == "invoke") return ErrorCode::BadTemplate;
    const bool is_final = is_among(name, never_mended) ||
                          (is_among(name, not_if_a_number) && spells_number(error.culprit)) ||
                          (name == "random" && is_digits(error.culprit)) ||
                          (name == "item" && error.kind == ErrorKind::OutOfRange);
    return is_final ? ErrorCode::UnusableInput : ErrorCode::BadInput;
}

// The subject gave the value. If its list was to give one later, `expected` is what ran that list.
void reword_unused_value(Heap& heap, Workspace& workspace, Error& error) {
    const std::string complaint = "do not say what to do with " + error.culprit + ".";
    if (error.expected == default_expression) {
        return set_message(error, ErrorCode::BadDefault,
                           "The default of this input has more than one expression, and you " + complaint);
    }
    if (!error.expected.empty()) {
        return set_message(error, ErrorCode::ExtraExpression,
                           "The list that is run has more than one expression, and you " + complaint);
    }
    const Meaning::Kind producer = workspace.procedure(heap.intern(error.subject)).kind;
    const bool was_output = error.subject == any_output || producer == Meaning::Kind::Defined ||
                            producer == Meaning::Kind::Library;
    set_message(error, was_output ? ErrorCode::UnusedOutput : ErrorCode::UnusedValue, "You " + complaint);
}

void reword_bad_input(Interpreter& interpreter, BuiltIns& built_ins, Workspace& workspace, Error& error) {
    error.code = static_cast<int>(ErrorCode::BadInput);
    if (error.subject.empty() || (error.culprit.empty() && error.expected.empty())) return;
    Error worded =
        bad_input(name_as_written(interpreter, built_ins, workspace, error), error.culprit, error.expected);
    error.code = static_cast<int>(code_of_bad_input(error));
    error.message = std::move(worded.message);
    error.notes.insert(error.notes.begin(), worded.notes.begin(), worded.notes.end());
    translate_refuser(interpreter, workspace, error);
}

// The heap and the arithmetic refuse a result without knowing who asked for it.
void reword_too_large(const Sources& sources, Error& error) {
    const bool is_too_deep = error.message.find(" nested ") != std::string::npos;
    error.code = static_cast<int>(is_too_deep ? ErrorCode::TooDeep : ErrorCode::OutOfMemory);
    constexpr std::string_view opening = "the result ";
    if (!error.message.starts_with(opening) || !sources.is_users(error.span)) return;
    const std::string_view name = sources.text(error.span);
    if (name.find_first_of(" \t\n[") == std::string_view::npos)
        error.message.insert(opening.size(), "of " + std::string(name) + " ");
}

}  // namespace

void reword_error(Interpreter& interpreter, BuiltIns& built_ins, Workspace& workspace, Error& error) {
    if (error.code != 0) return translate_refuser(interpreter, workspace, error);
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
        case ErrorKind::OutOfRange: return reword_bad_input(interpreter, built_ins, workspace, error);
        case ErrorKind::DivisionByZero: {
            const std::string name = subject.empty() || subject == "quotient" ? "div" : subject;
            return set_message(error, ErrorCode::UnusableInput,
                               name + " raised a ZeroDivisionError: division by zero");
        }
        case ErrorKind::MissingValue:
            return set_message(error, ErrorCode::DidNotOutput,
                               subject + " did not output to " + error.expected);
        case ErrorKind::UnusedValue: return reword_unused_value(interpreter.heap(), workspace, error);
        case ErrorKind::NothingToExit:
            return set_message(error, ErrorCode::OutsideProcedure,
                               "You can only use stop or output inside a procedure.");
        case ErrorKind::TooLarge: return reword_too_large(interpreter.sources(), error);
        case ErrorKind::File: return set_message(error, ErrorCode::FileSystem, error.message);
        default: return set_message(error, ErrorCode::UnusableInput, error.message);
    }
}

}  // namespace triglot::logo
