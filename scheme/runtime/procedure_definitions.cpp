#include "scheme/runtime/procedure_definitions.hpp"

#include <algorithm>

#include "common/scope/cell.hpp"

namespace triglot::scheme {

void ProcedureDefinitions::note(const core::Expression& expression, const Syntax& form, bool fold_case) {
    const auto* sequence = expression.as<core::Sequence>();
    const bool is_echoed =
        sequence && sequence->steps.size() == 2 && sequence->steps[1]->as<core::Constant>();
    const auto* definition = (is_echoed ? sequence->steps[0] : &expression)->as<core::Definition>();
    const bool is_as_written = !form.is_combination() || !form[0].alias;  // And not a part of a struct.
    if (definition && is_as_written && definition->value->as<core::Lambda>())
        procedures_[definition->cell] = {form.span, definition->value->span, fold_case};
}

const ProcedureDefinition* ProcedureDefinitions::find(Cell& cell) const {
    const auto found = procedures_.find(&cell);
    return found == procedures_.end() ? nullptr : &found->second;
}

void ProcedureDefinitions::explain_macro(const MacroUses& macro_uses, Error& error) const {
    if (const MacroUses::OfMacro* uses = macro_uses.around(error.span))
        error.notes.push_back(likeliest_use(*uses, error));
}

// Compiled code does not say which use it came from. So look for one in the procedures that were running.
Note ProcedureDefinitions::likeliest_use(const MacroUses::OfMacro& uses, const Error& error) const {
    const auto note = [&](const std::string& which, Span place) {
        return Note{
            "in the expansion of the macro " + std::string(uses.name.name()) + ", " + which + "used here",
            place};
    };
    if (uses.places.size() == 1) return note("", uses.places.front());
    if (error.backtrace.empty()) return note("last ", uses.places.back());
    for (const PendingCall& call : error.backtrace) {
        const auto running = std::find_if(procedures_.begin(), procedures_.end(), [&](const auto& entry) {
            return entry.first->name.name() == call.procedure;
        });
        if (running == procedures_.end()) continue;
        const Span form = running->second.form;
        const auto is_inside = [&](Span place) { return place.begin >= form.begin && place.end <= form.end; };
        const auto first = std::find_if(uses.places.begin(), uses.places.end(), is_inside);
        if (first == uses.places.end()) continue;
        return note(std::any_of(first + 1, uses.places.end(), is_inside) ? "first " : "", *first);
    }
    return note("first ", uses.places.front());
}

}  // namespace triglot::scheme
