// The errors that the machine itself raises, and finding where in the user's program it is.

#include <algorithm>

#include "common/eval/primitive.hpp"
#include "common/language/language.hpp"
#include "common/vm/machine/machine.hpp"

namespace triglot {
namespace {

constexpr std::size_t longest_backtrace = 24;
constexpr std::size_t most_callers_searched = 1000;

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

}  // namespace

void Machine::fail_no_value(Cell* cell, Value marker, const Site& site) const {
    const std::string name((cell ? cell->name : site.name).name());
    const bool unbound = marker == Value::unbound();
    Error error(unbound ? ErrorKind::UnboundVariable : ErrorKind::UnassignedVariable,
                (unbound ? "unbound variable: " : "variable used before it has a value: ") + name,
                site.name_span.or_else(site.span));
    error.subject = name;
    if (unbound && cell != nullptr) explain_scope(error, *cell);
    throw error;
}

// The name may be unbound only because of the scope policy, which a beginner will not suspect.
void Machine::explain_scope(Error& error, const Cell& cell) const {
    if (!cell.bound_by || cell.visibility == Visibility::Hidden) return;
    Symbol caller;
    std::size_t searched = 0;
    stack_.walk([&](const CallStack::Entry& entry) {
        const auto& names = entry.code.local_names;
        if (searched > 0 && std::find(names.begin(), names.end(), &cell) != names.end()) {
            caller = entry.code.procedure.name;
        }
        return !caller && ++searched < most_callers_searched;
    });
    const std::string name(cell.name.name());
    const std::string owner((caller ? caller : cell.bound_by).name());
    const std::string policy(interpreter_.policy().name());
    std::string text;
    if (interpreter_.policy().fast_form() == FastForm::ShallowBinding) {
        text = owner + " binds " + name + ", but under " + policy + " scope that lasts only until it returns";
    } else if (caller) {
        text = "the caller " + owner + " binds " + name + ", but under " + policy +
               " scope a caller's variables are not visible";
    } else {
        text = owner + " binds " + name + ", but under " + policy +
               " scope only the code written there can see it";
    }
    error.notes.push_back({text + "; `triglot compare` runs both scopes side by side"});
}

void Machine::fail_arity(std::string_view name, std::size_t given, std::size_t fewest, int most,
                         Span defined_at) const {
    Error error(given < fewest ? ErrorKind::TooFewArguments : ErrorKind::TooManyArguments, "");
    error.subject = name.empty() ? "anonymous procedure" : name;
    error.expected = count_of_arguments(fewest, most);
    error.culprit = std::to_string(given);
    error.message = error.subject + ": expected " + error.expected + ", but got " + error.culprit;
    if (interpreter_.sources().is_users(defined_at))
        error.notes.push_back({"it is defined here", defined_at});
    throw error;
}

void Machine::fail_not_a_procedure(Value value) const {
    Error error(ErrorKind::NotAProcedure, "");
    error.culprit = interpreter_.language().print(value, Error::longest_culprit);
    error.message = "not a procedure: " + error.culprit;
    throw error;
}

Error Machine::limit_error(ErrorKind kind) const {
    if (kind == ErrorKind::Interrupted) return {kind, "interrupted"};
    constexpr std::size_t deep = 10'000;
    std::size_t depth = 0;
    Symbol procedure;
    stack_.walk([&](const CallStack::Entry& entry) {
        const Instruction* call = tail_call_that_led_to(entry);
        const ProcedureInfo& running = (call != nullptr ? Code::containing(call) : entry.code).procedure;
        if (!procedure && !running.is_library) procedure = running.name;
        return ++depth < deep;
    });
    const std::string where = procedure ? " in " + std::string(procedure.name()) : "";
    switch (kind) {
        case ErrorKind::TimeLimit: return {kind, "the time limit was reached" + where};
        case ErrorKind::OutputLimit: return {kind, "the output limit was reached" + where};
        case ErrorKind::StepLimit: return {kind, "the step limit was reached" + where};
        default: break;
    }
    Error error(kind,
                "the memory limit of " + std::to_string(heap_.limit() >> 20) + " MiB was reached" + where);
    error.notes.push_back({depth == deep ? "the recursion is very deep: does it ever reach its base case?"
                                         : "if the program really needs more, raise --memory-limit"});
    return error;
}

// The program may have reached the library by a tail call, which left no frame of its own.
const Instruction* Machine::tail_call_that_led_to(const CallStack::Entry& entry) const {
    const auto [call, position] = last_tail_call_[0];
    if (call == nullptr || !entry.code.procedure.is_library || position != entry.position) return nullptr;
    const Opcode opcode = Code::containing(call).site(call).opcode;
    const Cell* callee = info(opcode).signature[4] == 'g' ? &call->cell() : nullptr;
    const bool to_users = callee != nullptr && callee->defined &&
                          !(callee->value.is_closure() && Code::of(callee->value).procedure.is_library);
    return to_users ? nullptr : call;
}

Span Machine::user_span(const CallStack::Entry& entry) const {
    const Sources& sources = interpreter_.sources();
    Span span = entry.code.site(entry.instruction).span;
    if (sources.is_users(span)) return span;
    if (const Instruction* call = tail_call_that_led_to(entry)) span = Code::containing(call).site(call).span;
    return sources.is_users(span) ? span : Span();
}

Span Machine::current_span() const {
    Span span;
    const auto look = [&](const CallStack::Entry& entry) {
        span = user_span(entry);
        return !span.known();
    };
    stack_.walk(look);
    for (auto stack = suspended_.rbegin(); !span.known() && stack != suspended_.rend(); ++stack)
        stack->walk(look);
    return span;
}

void Machine::add_backtrace(Error& error) const {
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
    Symbol callee;  // The newest of the program's procedures whose caller has not been met yet.
    stack_.walk([&](const CallStack::Entry& entry) {
        const Span span = entry.code.site(entry.instruction).span;
        if (!interpreter_.sources().is_users(span)) return true;
        if (callee) add(callee, span);
        callee = entry.code.procedure.name;
        return true;
    });
    if (callee) add(callee, {});
}

}  // namespace triglot
