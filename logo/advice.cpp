// Notes for an error that is about to be reported: what the writer probably meant.

#include "common/text/lookalikes.hpp"
#include "common/text/suggest.hpp"
#include "logo/errors.hpp"
#include "logo/logo.hpp"
#include "logo/reader.hpp"
#include "logo/workspace/definition.hpp"
#include "logo/workspace/workspace.hpp"

namespace triglot::logo {
namespace {

// Whether the procedure has an input of this name, or declares it with a literal word.
bool binds(Logo& logo, const Procedure& procedure, Symbol name) {
    if (procedure.kind != Procedure::Kind::Defined) return false;
    Heap& heap = logo.heap();
    const Value text = procedure.text->value;
    for (const Input& input : parse_inputs(heap, text.car(), "to").inputs) {
        if (input.name == name) return true;
    }
    for (Value lines = text.cdr(); lines.is_pair(); lines = lines.cdr()) {
        std::vector<Token> tokens;
        runparse(logo.interpreter(), lines.car(), tokens);
        bool declaring = false;
        for (const Token& token : tokens) {
            if (token.kind == TokenKind::Name) declaring = token.name.name().starts_with("local");
            if (declaring && token.kind == TokenKind::Quoted && folded_name(heap, token.value) == name) {
                return true;
            }
        }
    }
    return false;
}

std::optional<std::string> scope_advice(Logo& logo, const Error& error, Symbol name) {
    Workspace& workspace = logo.workspace();
    const std::string policy(logo.interpreter().policy().name());
    for (const PendingCall& call : error.backtrace) {
        if (binds(logo, workspace.procedure(logo.heap().intern(call.procedure)), name)) {
            if (&call == &error.backtrace.front()) return std::nullopt;
            return "the caller " + call.procedure + " has a variable " + error.subject + ", but " + policy +
                   " scope hides it here; triglot compare shows both kinds of scope";
        }
    }
    // A caller that ended in a tail call is not in the backtrace.
    for (const Symbol owner : workspace.names(Category::Procedure)) {
        if (!binds(logo, workspace.procedure(owner), name)) continue;
        std::string advice = error.subject + " is local to " + std::string(owner.name());
        if (error.backtrace.empty()) return advice;
        return advice + ", and under " + policy +
               " scope it is not visible here; triglot compare shows both kinds of scope";
    }
    return std::nullopt;
}

std::optional<std::string> variable_advice(Logo& logo, const Error& error) {
    if (error.kind == ErrorKind::UnassignedVariable) return "it is local, and make has not given it a value";
    const Symbol name = fold_name(logo.heap(), error.subject);
    if (auto advice = scope_advice(logo, error, name)) return advice;
    Suggester suggester(error.subject);
    for (const Symbol other : logo.workspace().names(Category::Variable)) suggester.consider(other.name());
    for (const PendingCall& call : error.backtrace) {
        const Procedure& caller = logo.workspace().procedure(logo.heap().intern(call.procedure));
        if (caller.kind != Procedure::Kind::Defined) continue;
        for (const Input& input : parse_inputs(logo.heap(), caller.text->value.car(), "to").inputs) {
            suggester.consider(input.name.name());
        }
    }
    if (suggester.best()) return "did you mean :" + *suggester.best() + "?";
    return std::nullopt;
}

// fd100 for fd 100, or print"hello for print "hello.
std::optional<std::string> missing_space(Logo& logo, const std::string& written) {
    const std::size_t split = written.find_first_of("0123456789\":");
    if (split == 0 || split == std::string::npos) return std::nullopt;
    const Procedure& start = logo.workspace().procedure(fold_name(logo.heap(), written.substr(0, split)));
    if (!start.exists() || start.arity.usual == 0) return std::nullopt;
    return "did you mean " + written.substr(0, split) + " " + written.substr(split) + "?";
}

std::optional<std::string> procedure_advice(Logo& logo, const std::string& written) {
    const Symbol name = fold_name(logo.heap(), written);
    if (name.name() == "end") return "end belongs on a line of its own, after a title that starts with to";
    if (auto advice = missing_space(logo, written)) return advice;
    if (!logo.interpreter().global_value(logo.variable(name)).is_marker()) {
        return "did you mean :" + written + "?";
    }
    if (written.starts_with('\'')) return "a word is quoted with one \" in front of it, and none after";
    Suggester suggester(name.name());
    for (const std::string& other : logo.workspace().procedure_names()) suggester.consider(other);
    if (suggester.best()) return "did you mean " + *suggester.best() + "?";
    return std::nullopt;
}

// A message from (throw "error ...) blames the caller, as a primitive's would.
void blame_caller(Error& error) {
    if (error.backtrace.empty()) return;
    PendingCall& thrower = error.backtrace.front();
    if (!thrower.called_at.known() || thrower.repeats > 0) return;
    error.notes.push_back({"thrown by " + thrower.procedure, error.span});
    error.span = thrower.called_at;
    error.backtrace.erase(error.backtrace.begin());
}

}  // namespace

void add_advice(Logo& logo, Error& error) {
    if (has_code(error, ErrorCode::UserMessage)) return blame_caller(error);
    const bool about_variable = has_code(error, ErrorCode::NoValue);
    if (error.subject.empty() || !(about_variable || has_code(error, ErrorCode::UnknownProcedure))) return;
    std::optional<std::string> advice = lookalike_note(error.subject);
    if (!advice) advice = about_variable ? variable_advice(logo, error) : procedure_advice(logo, error.subject);
    if (advice) error.notes.push_back({*advice});
}

}  // namespace triglot::logo
