#include "common/eval/errors.hpp"

#include <algorithm>

#include "common/eval/interpreter.hpp"

namespace triglot {
namespace {

constexpr std::size_t longest_backtrace = 24;
constexpr std::size_t most_callers_searched = 1000;
constexpr std::size_t very_deep = 10'000;

std::string count_of_arguments(std::size_t fewest, int most) {
    std::string text = std::to_string(fewest);
    std::size_t last = fewest;
    if (most == Primitive::any_number) {
        text = "at least " + text;
    } else if (last = static_cast<std::size_t>(most); last != fewest) {
        text += (last == fewest + 1 ? " or " : " to ") + std::to_string(last);
    }
    return text + (last == 1 ? " argument" : " arguments");
}

Error wrong_count(std::string_view name, std::size_t given, std::size_t fewest, int most) {
    Error error(given < fewest ? ErrorKind::TooFewArguments : ErrorKind::TooManyArguments, "");
    error.subject = name.empty() ? "anonymous procedure" : name;
    error.expected = count_of_arguments(fewest, most);
    error.culprit = std::to_string(given);
    error.message = error.subject + ": expected " + error.expected + ", but got " + error.culprit;
    return error;
}

// The nearest caller of the running procedure that has a local variable of this name, if any has.
Symbol caller_that_binds(const Interpreter& interpreter, const Cell& cell) {
    Symbol caller;
    std::size_t searched = 0;
    interpreter.engine().walk_calls(Engine::Runs::Innermost, [&](const ActiveCall& call) {
        const auto& names = call.code.local_names;
        if (searched > 0 && std::ranges::find(names, &cell) != names.end()) caller = call.code.procedure.name;
        return !caller && ++searched < most_callers_searched;
    });
    return caller;
}

// Why a procedure's variable was not found. Empty for a policy of which nothing is known.
std::string_view why_not_visible(const EnvironmentPolicy& policy, bool is_callers) {
    if (&policy == &lexical_scope)
        return is_callers ? "a caller's variables are not visible" : "only the code written there can see it";
    if (&policy == &global_scope) return "a procedure sees only its own variables and the globals";
    if (&policy == &dynamic_scope) return "that lasts only until it returns";
    if (&policy != &deep_scope) return {};
    return is_callers
               ? "a procedure that was passed as an argument sees only what was visible where it was passed"
               : "only what it calls, or passes as an argument, can see that";
}

// The name may be unbound only because of the scope policy, which a beginner will not suspect.
void explain_scope(const Interpreter& interpreter, Error& error, const Cell& cell) {
    if (!cell.bound_by || cell.visibility == Visibility::Hidden) return;
    const Symbol caller = caller_that_binds(interpreter, cell);
    const std::string_view reason = why_not_visible(interpreter.policy(), static_cast<bool>(caller));
    if (reason.empty()) return;
    const bool names_caller = caller && interpreter.policy().finds_by_binder();
    const std::string text = (names_caller ? "the caller " : "") +
                             std::string((caller ? caller : cell.bound_by).name()) + " binds " +
                             std::string(cell.name.name()) + ", but under " +
                             std::string(interpreter.policy().name()) + " scope " + std::string(reason);
    // The remedy speaks of the two policies that `compare` runs unless it is told otherwise.
    const bool is_usual = &interpreter.policy() == &lexical_scope || &interpreter.policy() == &dynamic_scope;
    error.notes.push_back({text, {}, is_usual ? Remedy::CompareScopes : Remedy::None});
}

}  // namespace

Error no_value_error(Interpreter& interpreter, Symbol name, const Cell* cell, Value marker, Span span) {
    const bool unbound = marker == Value::unbound();
    Error error(unbound ? ErrorKind::UnboundVariable : ErrorKind::UnassignedVariable, "", span);
    error.subject = name.name();
    error.message =
        (unbound ? "unbound variable: " : "variable used before it has a value: ") + error.subject;
    if (unbound && cell != nullptr) explain_scope(interpreter, error, *cell);
    return error;
}

Error arity_error(const Primitive& primitive, std::size_t given) {
    return wrong_count(primitive.name(), given, primitive.fewest, primitive.most);
}

Error arity_error(Interpreter& interpreter, const ProcedureInfo& procedure, std::size_t given) {
    const int most = procedure.has_rest ? Primitive::any_number
                                        : static_cast<int>(procedure.required + procedure.optional);
    Error error = wrong_count(procedure.name.name(), given, procedure.required, most);
    if (interpreter.sources().is_users(procedure.span))
        error.notes.push_back({"it is defined here", procedure.span});
    return error;
}

Error not_a_procedure_error(Interpreter& interpreter, Value value) {
    Error error(ErrorKind::NotAProcedure, "");
    error.culprit = interpreter.language().print(value, Error::longest_culprit);
    error.message = "not a procedure: " + error.culprit;
    return error;
}

Error nothing_to_exit_error() { return {ErrorKind::NothingToExit, "there is no procedure to return from"}; }

Error handler_returned_error() {
    return {ErrorKind::Other, "an error handler returned, but the program cannot go on"};
}

void explain_limit(Interpreter& interpreter, Error& error) {
    if (error.kind != ErrorKind::TimeLimit && error.kind != ErrorKind::MemoryLimit) return;
    if (!error.message.ends_with(" was reached")) return;
    std::size_t depth = 0;
    Symbol procedure;  // The innermost of the program's own that has a name.
    interpreter.engine().walk_calls(Engine::Runs::Innermost, [&](const ActiveCall& call) {
        const ProcedureInfo& running =
            (call.tail_caller != nullptr ? *call.tail_caller : call.code).procedure;
        if (!procedure && !running.is_library) procedure = running.name;
        return ++depth < very_deep;
    });
    if (procedure) error.message += " in " + std::string(procedure.name());
    if (error.kind != ErrorKind::MemoryLimit) return;
    if (depth == very_deep) {
        error.notes = {{"the recursion is very deep: does it ever reach its base case?"}};
    } else if (interpreter.heap().limit() < interpreter.options().memory_limit) {
        error.notes = {{"that is all the memory that the system allows this process"}};
    }
}

Span find_users_span(const Interpreter& interpreter) {
    Span found;
    interpreter.engine().walk_calls(Engine::Runs::All, [&](const ActiveCall& call) {
        for (const Span span : {call.span, call.tail_call}) {
            if (!found.known() && interpreter.sources().is_users(span)) found = span;
        }
        return !found.known();
    });
    return found;
}

void fill_backtrace(const Interpreter& interpreter, Error& error) {
    std::vector<PendingCall>& calls = error.backtrace;
    const auto add = [&](Symbol procedure, Span called_at) {
        if (!calls.empty() && error.omitted_calls == 0 && calls.back().called_at == called_at &&
            calls.back().procedure == procedure.name()) {
            ++calls.back().repeats;
        } else if (calls.size() < longest_backtrace) {
            calls.push_back({std::string(procedure.name()), called_at});
        } else {
            ++error.omitted_calls;
        }
    };
    // A line of the backtrace joins a procedure's name to the place where its caller is waiting.
    Symbol callee;
    interpreter.engine().walk_calls(Engine::Runs::Innermost, [&](const ActiveCall& call) {
        if (!interpreter.sources().is_users(call.span)) return true;
        if (callee) add(callee, call.span);
        callee = call.code.procedure.name;
        return true;
    });
    if (callee) add(callee, {});
}

}  // namespace triglot
