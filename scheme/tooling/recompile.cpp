#include "scheme/tooling/recompile.hpp"

#include <unordered_set>

#include "common/eval/procedure.hpp"
#include "common/text/counts.hpp"
#include "scheme/lowering/expander.hpp"

namespace triglot::scheme {
namespace {

// Whether the value is one of the program's procedures, or reaches one through other data.
bool holds_procedure(Value value, const Language& language) {
    std::unordered_set<std::uint64_t> seen;
    for (std::vector<Value> unvisited{value}; !unvisited.empty();) {
        const Value next = unvisited.back();
        unvisited.pop_back();
        if (next.is_small() || !seen.insert(next.bits()).second) continue;
        if (next.is_closure()) {
            if (!procedure_info(next).is_library) return true;
        } else if (next.is_pair()) {
            unvisited.insert(unvisited.end(), {next.cdr(), next.car()});
        } else if (next.is(Type::Vector)) {
            for (const Value item : Vector{next}.items()) unvisited.push_back(item);
        } else if (const std::optional<ValueParts> parts = language.parts_of(next)) {
            for (const auto& [name, field] : parts->fields) unvisited.push_back(field);
        }
    }
    return false;
}

}  // namespace

std::string recompile_procedures(Driver& driver, const Language& language) {
    Interpreter& interpreter = driver.interpreter();
    if (const auto reason = objection(driver.options(), interpreter.policy()))
        throw Error(ErrorKind::Other, *reason);
    std::size_t compiled = 0;
    std::size_t kept = 0;
    std::string old_procedures;
    for (Cell* cell : std::vector(interpreter.defined_globals())) {
        if (cell->visibility != Visibility::Program) continue;
        const Value value = interpreter.global_value(*cell);
        const ProcedureDefinition* definition = driver.procedures().find(*cell);
        if (value.is_closure() && definition && procedure_info(value).span == definition->lambda) {
            const Source& source = *interpreter.sources().find(definition->form);
            Reader reader(source, definition->fold_case, source.offset(definition->form),
                          driver.files().mode_at(definition->form).dialect->notation);
            const auto storage = std::make_shared<FormStorage>(interpreter.heap());
            const Syntax& form = *reader.next(storage->arena);
            Expander expander(driver.expansion(), driver.modules().top_level_at(definition->form), storage);
            driver.pipeline().evaluate_isolated(expander, expander.top_level_form(form, false));
            ++compiled;
        } else if (holds_procedure(value, language)) {
            old_procedures += (old_procedures.empty() ? "" : ", ") + std::string(cell->name.name());
        } else {
            ++kept;
        }
    }
    return "Compiled " + counted(compiled, "procedure", Digits::Plain) + " again and kept " +
           counted(kept, "other value", Digits::Plain) + "." +
           (old_procedures.empty() ? ""
                                   : "\nDefine these again: " + old_procedures +
                                         ". They hold procedures from before, which may mix the two scopes "
                                         "and are not eq? to the new ones.");
}

}  // namespace triglot::scheme
