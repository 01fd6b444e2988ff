#include "scheme/lowering/namespace.hpp"

#include "scheme/lowering/context.hpp"

namespace triglot::scheme {
namespace {

constexpr Meaning own_cell{static_cast<Cell*>(nullptr)};

}  // namespace

Namespace::Namespace(Interpreter& interpreter, BuiltInNames& built_ins, Kind kind)
    : interpreter_(interpreter), built_ins_(built_ins), kind_(kind) {}

bool Namespace::sees_built_in(Symbol name) const {
    return kind_ == Kind::BuiltIn || (kind_ == Kind::Program && !is_private(name.name()));
}

Namespace::Entry& Namespace::entry(Symbol name) {
    if (const auto found = entries_.find(name); found != entries_.end()) return found->second;
    const Meaning meaning = sees_built_in(name) ? built_ins_.keyword(name).value_or(own_cell) : own_cell;
    return entries_.try_emplace(name, Entry{meaning}).first->second;
}

Meaning Namespace::meaning(Symbol name) {
    const Entry& found = entry(name);
    if (found.meaning != own_cell) return found.meaning;
    return found.cell ? found.cell : &cell(name);
}

Cell& Namespace::cell(Symbol name) {
    Entry& found = entry(name);
    if (found.cell) return *found.cell;
    found.cell = &interpreter_.make_global(name, is_program() ? Visibility::Program : Visibility::Hidden);
    try {
        if (sees_built_in(name)) built_ins_.supply(*found.cell);
    } catch (const std::bad_alloc&) {
        found.cell = nullptr;  // Or the built-in would be missing for good.
        throw;
    }
    return *found.cell;
}

Cell& Namespace::cell_for_local(Symbol name) {
    entry(name).names_a_local = true;
    return cell(name);
}

Cell& Namespace::define_variable(Symbol name) {
    bind(name, own_cell);
    return cell(name);
}

bool Namespace::is_bound(Symbol name) {
    const Meaning found = meaning(name);
    Cell* const* variable = std::get_if<Cell*>(&found);
    return !variable || interpreter_.global_value(**variable) != Value::unbound() ||
           built_ins_.is_pending(**variable);
}

bool Namespace::is_missing(Symbol name) {
    const auto found = entries_.find(name);
    return found != entries_.end() && !found->second.names_a_local && !is_bound(name);
}

bool Namespace::has_local_named(Symbol name) const {
    const auto found = entries_.find(name);
    return found != entries_.end() && found->second.names_a_local;
}

std::vector<std::string> Namespace::bound_names() const {
    std::vector<std::string> names = is_program() ? built_ins_.names() : std::vector<std::string>();
    for (const auto& [name, found] : entries_) {
        if (found.meaning != own_cell || (found.cell && found.cell->defined)) names.emplace_back(name.name());
    }
    return names;
}

}  // namespace triglot::scheme
