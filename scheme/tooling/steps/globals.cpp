#include "scheme/tooling/steps/globals.hpp"

namespace triglot::scheme::steps {

const TermPtr& Globals::find(const Term& variable) {
    Cell& cell = *variable.cell;
    Entry& entry = entries_[&cell];
    if (entry.value && entry.name == variable.name && entry.defined_at == cell.defined_at) return entry.value;
    entry = {bridge_.value_in(cell), variable.name, cell.defined_at};
    // An import may have renamed it, and it is printed as the program calls it.
    if (entry.value && entry.value->kind == Kind::Datum) entry.value->name = variable.name;
    return entry.value;
}

// The engine hears of each definition, so that it can suggest the name in an error.
void Globals::define(const Term& variable, TermPtr value, Span span) {
    const Value known = value->kind == Kind::Datum ? value->value() : Value::unspecified();
    bridge_.interpreter().define_global(*variable.cell, known, span);
    entries_[variable.cell] = {std::move(value), variable.name, variable.cell->defined_at};
}

}  // namespace triglot::scheme::steps
