#include "logo/workspace/workspace.hpp"

#include <algorithm>

#include "logo/control/tables.hpp"
#include "logo/data_state.hpp"
#include "logo/errors.hpp"
#include "logo/logo.hpp"
#include "logo/lowering/code_cache.hpp"
#include "logo/lowering/special_forms.hpp"
#include "logo/lowering/units.hpp"

namespace triglot::logo {
namespace {

std::vector<Symbol> alphabetical(std::vector<Symbol> names) {
    std::ranges::sort(names, {}, &Symbol::name);
    return names;
}

}  // namespace

Workspace::Workspace(Logo& logo)
    : logo_(logo),
      interpreter_(logo.interpreter()),
      library_(interpreter_),
      generation_(interpreter_.make_global(logo.heap().intern("%generation"), Visibility::Hidden)) {
    generation_.value = Value::small(0);
    built_ins_.reserve(512);
    const auto add_table = [&](const PrimitiveTable& table, bool opaque) {
        for (const Primitive& declaration : table.primitives()) {
            add_built_in(declaration, {Meaning::Kind::Primitive, {}, false, opaque, &declaration});
        }
    };
    for (const PrimitiveTable& table : primitive_tables) add_table(table, false);
    for (const PrimitiveTable& table : variable_tables) add_table(table, false);
    for (const PrimitiveTable& table : control_tables) add_table(table, true);
    for (const FormTable& table : form_tables) {
        for (const SpecialForm& form : table.forms()) {
            add_built_in(form.declaration, {Meaning::Kind::Form, {}, false, false, nullptr, &form});
        }
    }
}

void Workspace::add_built_in(const Primitive& declaration, Meaning meaning) {
    meaning.arity = {declaration.fewest, declaration.usual, declaration.most};
    declaration.for_each_name([&](std::string_view spelling) {
        const Symbol name = logo_.heap().intern(spelling);
        Procedure& entry = built_ins_[name];
        entry.name = name;
        static_cast<Meaning&>(entry) = meaning;
    });
}

const Procedure* Workspace::find_built_in(Symbol name) {
    if (const auto found = built_ins_.find(name); found != built_ins_.end()) return &found->second;
    if (!library_.has(name)) return nullptr;
    Procedure entry;
    entry.name = name;
    entry.kind = Meaning::Kind::Library;
    entry.arity = parse_inputs(logo_.heap(), library_.read(name).text.car(), "to").arity;
    entry.code = &interpreter_.make_global(name, Visibility::Hidden);
    return &(built_ins_[name] = entry);
}

const Procedure& Workspace::built_in(std::string_view name) {
    const Procedure* found = find_built_in(logo_.heap().intern(name));
    if (!found) throw unknown_procedure(name);
    return *found;
}

Procedure& Workspace::procedure(Symbol name) {
    const auto [entry, is_new] = procedures_.try_emplace(name);
    if (is_new) {
        if (const Procedure* original = is_private(name.name()) ? nullptr : find_built_in(name)) {
            entry->second = *original;
        }
        entry->second.name = name;
    }
    return entry->second;
}

Value Workspace::callable(const Procedure& procedure) {
    if (procedure.primitive) return make_primitive(logo_.heap(), *procedure.primitive);
    if (procedure.code->value.is_marker()) compile_into(*procedure.code);
    return procedure.code->value;
}

void Workspace::compile_into(Cell& cell) {
    if (const Procedure* original = find_built_in(cell.name); original && original->code == &cell) {
        interpreter_.provide(cell, compile_library_procedure(logo_, library_.read(cell.name)));
        return;
    }
    const Procedure& owner = procedure(cell.name);
    if (owner.own_code != &cell) return;
    // Only code that was already running when the procedure was erased can get here.
    if (owner.kind != Meaning::Kind::Defined) throw unknown_procedure(cell.name.name());
    const Definition definition{owner.name, owner.text->value, owner.is_macro, owner.source};
    interpreter_.define_global(cell, compile_procedure(logo_, definition));
    compiled_.push_back(&cell);
}

void Workspace::change_meaning(Procedure& procedure, const Meaning& meaning) {
    if (procedure.own_code) interpreter_.define_global(*procedure.own_code, Value::unbound());
    Meaning& current = procedure;
    if (current == meaning) return;
    current = meaning;
    if (std::exchange(procedure.relied_on, false)) begin_generation();
}

void Workspace::begin_generation() {
    generation_.value = Value::small(generation_.value.as_small() + 1);
    for (Cell* cell : compiled_) interpreter_.define_global(*cell, Value::unbound());
    compiled_.clear();
    logo_.code().clear();
}

void Workspace::define(const Definition& definition) {
    const Arity arity = parse_inputs(logo_.heap(), definition.text.car(), "define").arity;
    Procedure& target = procedure(definition.name);
    if (!target.own_code) {
        target.own_code = &interpreter_.make_global(definition.name, Visibility::Hidden);
        target.text = &interpreter_.make_global(definition.name, Visibility::Hidden);
    }
    interpreter_.define_global(*target.text, definition.text);
    target.source = definition.source;
    change_meaning(target, {Meaning::Kind::Defined, arity, definition.is_macro, true, nullptr, nullptr,
                            target.own_code});
}

void Workspace::copy_definition(Symbol name, const Procedure& original) {
    if (name == original.name) return;
    if (original.kind == Meaning::Kind::Defined)
        return define({name, original.text->value, original.is_macro});
    change_meaning(procedure(name), original);
}

void Workspace::erase_procedure(Symbol name) {
    Procedure& target = procedure(name);
    const Procedure* original = is_private(name.name()) ? nullptr : find_built_in(name);
    // Erasing the program's own version of a built-in brings the original back.
    const bool uncovers =
        original && (target.kind == Meaning::Kind::Defined || target.arity != original->arity);
    change_meaning(target, uncovers ? Meaning(*original) : Meaning());
    if (target.text) interpreter_.define_global(*target.text, Value::empty_list());
}

Cell& Workspace::variable(Symbol name) {
    Cell*& cell = variables_[name];
    if (!cell) cell = &interpreter_.make_global(name);
    return *cell;
}

void Workspace::set(Flag flag, Category category, Symbol name, bool on) {
    Names& names = flags_[static_cast<std::size_t>(flag)][static_cast<std::size_t>(category)];
    const bool changed = on ? names.insert(name).second : names.erase(name) != 0;
    if (changed && (flag == Flag::Traced || flag == Flag::Stepped)) begin_generation();
}

std::vector<Symbol> Workspace::names(Category category) {
    if (category == Category::PropertyList) return logo_.data().property_lists.names();
    std::vector<Symbol> result;
    if (category == Category::Procedure) {
        for (const auto& [name, entry] : procedures_) {
            if (entry.kind == Meaning::Kind::Defined) result.push_back(name);
        }
    } else {
        for (const auto& [name, cell] : variables_) {
            if (!interpreter_.global_value(*cell).is_marker()) result.push_back(name);
        }
    }
    return alphabetical(std::move(result));
}

std::vector<Symbol> Workspace::names(Category category, Flag flag) const {
    const Names& names = marked(flag, category);
    return alphabetical({names.begin(), names.end()});
}

std::vector<Symbol> Workspace::visible_variables() {
    std::vector<Symbol> result;
    for (const auto& [name, cell] : variables_) {
        if (!interpreter_.lookup(*cell).is_marker()) result.push_back(name);
    }
    return alphabetical(std::move(result));
}

std::vector<Symbol> Workspace::built_in_names() const {
    std::vector<Symbol> result = library_.names();
    for (const auto& [name, entry] : built_ins_) {
        if (entry.kind != Meaning::Kind::Library) result.push_back(name);
    }
    std::erase_if(result, [](Symbol name) { return is_private(name.name()); });
    return alphabetical(std::move(result));
}

std::vector<std::string> Workspace::procedure_names() {
    std::vector<std::string> result;
    for (const Symbol name : built_in_names()) result.emplace_back(name.name());
    for (const auto& [name, entry] : procedures_) {
        if (entry.exists()) result.emplace_back(name.name());
    }
    return result;
}

}  // namespace triglot::logo
