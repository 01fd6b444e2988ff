#include "scheme/lowering/namespace.hpp"

#include <utility>

#include "scheme/lowering/context.hpp"

namespace triglot::scheme {
namespace {

constexpr Meaning own_cell{static_cast<Cell*>(nullptr)};

}  // namespace

Namespace::Namespace(Interpreter& interpreter, BuiltInNames& built_ins, Kind kind)
    : interpreter_(interpreter), built_ins_(&built_ins), kind_(kind) {}

bool Namespace::sees_built_in(Symbol name) const {
    return kind_ == Kind::BuiltIn || (kind_ == Kind::Program && !is_private(name.name()));
}

Namespace::Entry& Namespace::entry(Symbol name) {
    if (const auto found = entries_.find(name); found != entries_.end()) return found->second;
    return entries_.try_emplace(name, Entry{first_meaning(name)}).first->second;
}

Meaning Namespace::first_meaning(Symbol name) const {
    if (!sees_built_in(name)) return own_cell;
    if (kind_ == Kind::BuiltIn) {
        if (const std::optional<Meaning> inherited = built_ins_->inherited(name)) return *inherited;
    }
    return built_ins_->keyword(name).value_or(own_cell);
}

void Namespace::set(Symbol name, Meaning meaning, Origin origin) {
    Entry& found = entry(name);
    found.meaning = meaning;
    found.origin = origin;
}

const Dialect& Namespace::dialect() const { return built_ins_->dialect(); }

void Namespace::use(BuiltInNames& built_ins) {
    const BuiltInNames* before = std::exchange(built_ins_, &built_ins);
    if (before == built_ins_) return;
    for (auto& [name, found] : entries_) {
        const BuiltInNames* old_owner = before->owner_of(name.name());
        if (is_programs_own(name) || old_owner == built_ins.owner_of(name.name())) continue;
        found.meaning = first_meaning(name);
        if (old_owner) found.cell = nullptr;
        // Code that is waiting for the name to be defined gets the new built-in.
        if (found.cell && sees_built_in(name)) built_ins.supply(*found.cell);
    }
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
        if (sees_built_in(name)) built_ins_->supply(*found.cell);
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
           built_ins_->is_pending(**variable);
}

bool Namespace::is_missing(Symbol name) {
    const auto found = entries_.find(name);
    return found != entries_.end() && !found->second.names_a_local && !is_bound(name);
}

bool Namespace::has_local_named(Symbol name) const {
    const auto found = entries_.find(name);
    return found != entries_.end() && found->second.names_a_local;
}

bool Namespace::is_programs_own(Symbol name) const {
    const auto found = entries_.find(name);
    if (found == entries_.end()) return false;
    return found->second.origin != Origin::BuiltIn || (found->second.cell && found->second.cell->defined);
}

std::vector<Symbol> Namespace::defined_names() const {
    std::vector<Symbol> names;
    for (const auto& [name, found] : entries_) {
        if (found.origin == Origin::Defined) names.push_back(name);
    }
    return names;
}

std::vector<std::string> Namespace::bound_names() const {
    std::vector<std::string> names = is_program() ? built_ins_->names() : std::vector<std::string>();
    for (const auto& [name, found] : entries_) {
        if ((found.meaning != own_cell && is_programs_own(name)) || (found.cell && found.cell->defined))
            names.emplace_back(name.name());
    }
    return names;
}

}  // namespace triglot::scheme
