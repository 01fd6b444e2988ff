#include "logo/workspace/workspace.hpp"

#include <algorithm>

namespace triglot::logo {
namespace {

std::vector<Symbol> alphabetical(std::vector<Symbol> names) {
    std::ranges::sort(names, {}, &Symbol::name);
    return names;
}

}  // namespace

Workspace::Workspace(Interpreter& interpreter, BuiltIns& built_ins, Glossary& glossary)
    : interpreter_(interpreter),
      built_ins_(built_ins),
      glossary_(glossary),
      equality_(variable(interpreter.heap().intern("caseignoredp"))),
      property_lists_(interpreter.heap(), equality_),
      version_(interpreter.make_global(interpreter.heap().intern("%version"), Visibility::Hidden)) {
    version_.value = Value::small(0);
}

Procedure& Workspace::procedure(Symbol name) {
    if (const auto found = procedures_.find(name); found != procedures_.end()) return found->second;
    const Procedure* original = is_private(name.name()) ? nullptr : built_ins_.find(name);
    Procedure entry = original ? *original : Procedure();
    entry.name = name;
    return procedures_.emplace(name, std::move(entry)).first->second;
}

const Procedure& Workspace::translated(const Procedure& usual, const Dialect& dialect) {
    auto& known = translations_[&dialect];
    if (const auto found = known.find(usual.name); found != known.end()) return found->second;
    const std::string_view word = usual.name.name();
    const Procedure* original = glossary_.find(word, dialect);
    // The name may yet be borrowed.
    if (original == nullptr && glossary_.why_unsupported(word, dialect).empty()) return usual;
    Procedure entry = original != nullptr ? *original : Procedure();
    entry.name = usual.name;
    return known.emplace(usual.name, entry).first->second;
}

bool Workspace::borrow(Symbol name, bool is_in_file) {
    const System* lender = Glossary::lender_of(name.name(), is_in_file);
    if (lender == nullptr || procedure(name).exists()) return false;
    change_meaning(procedure(name), *glossary_.find_in(*lender, name.name()), /*is_programs=*/false);
    return true;
}

void Workspace::begin_stretch(Span start, const Dialect& dialect) {
    learn_truth_words(dialect);
    dialects_.begin_stretch(start, dialect);
}

void Workspace::set_prompt_dialect(const Dialect& dialect) {
    if (&dialect == &dialects_.prompt()) return;
    learn_truth_words(dialect);
    dialects_.set_prompt(dialect);
    begin_new_version();
}

void Workspace::learn_truth_words(const Dialect& dialect) {
    if (dialect.vocabulary == nullptr) return;
    for (const Vocabulary::Entry& entry : dialect.vocabulary->entries()) {
        if (entry.english != "true" && entry.english != "false") continue;
        for (const std::string& word : entry.words) equality_.add_truth_word(word, entry.english == "true");
    }
}

void Workspace::set_code(const Procedure& procedure, Value closure) {
    compiled_.push_back(procedure.own_code);
    interpreter_.define_global(*procedure.own_code, closure);
}

void Workspace::change_meaning(Procedure& procedure, const Meaning& meaning, bool is_programs) {
    if (procedure.own_code) interpreter_.define_global(*procedure.own_code, Value::unbound());
    Meaning& current = procedure;
    if (std::exchange(procedure.is_programs, is_programs) == is_programs && current == meaning) return;
    title_words_.set(procedure.name.name(),
                     TitleWords::original_meaning(meaning.form ? meaning.form->name() : ""));
    current = meaning;
    if (std::exchange(procedure.relied_on, false)) begin_new_version();
}

void Workspace::begin_new_version() {
    version_.value = Value::small(version_.value.as_small() + 1);
    for (Cell* cell : compiled_) interpreter_.define_global(*cell, Value::unbound());
    compiled_.clear();
    if (drop_other_code_) drop_other_code_();
}

void Workspace::define(const Definition& definition) {
    const Arity arity = parse_inputs(interpreter_.heap(), definition.text.car(), "define").arity;
    Procedure& target = procedure(definition.name);
    if (!target.own_code) {
        target.text = &interpreter_.make_global(definition.name, Visibility::Hidden);
        target.own_code = &interpreter_.make_global(definition.name, Visibility::Hidden);
    }
    interpreter_.define_global(*target.text, definition.text);
    target.source = definition.source;
    change_meaning(
        target, {Meaning::Kind::Defined, arity, definition.is_macro, true, nullptr, nullptr, target.own_code},
        /*is_programs=*/true);
}

void Workspace::copy_definition(Symbol name, const Procedure& original) {
    if (name == original.name) return;
    if (original.kind == Meaning::Kind::Defined)
        return define({name, original.text->value, original.is_macro});
    change_meaning(procedure(name), original, /*is_programs=*/true);
}

void Workspace::erase_procedure(Symbol name) {
    Procedure& target = procedure(name);
    const Procedure* original = is_private(name.name()) ? nullptr : built_ins_.find(name);
    // Erasing the program's own version of a built-in brings the original back.
    const bool restores_original =
        original && (target.kind == Meaning::Kind::Defined || target.arity != original->arity);
    change_meaning(target, restores_original ? Meaning(*original) : Meaning(),
                   /*is_programs=*/original && !restores_original);
    if (target.text) interpreter_.define_global(*target.text, Value::empty_list());
}

Cell& Workspace::variable(Symbol name) {
    if (const auto found = variables_.find(name); found != variables_.end()) return *found->second;
    return *variables_.emplace(name, &interpreter_.make_global(name)).first->second;
}

bool Workspace::has_variable(Symbol name) const {
    const auto found = variables_.find(name);
    return found != variables_.end() && !interpreter_.global_value(*found->second).is_marker();
}

void Workspace::set(Flag flag, Category category, Symbol name, bool on) {
    Names& names = flags_[static_cast<std::size_t>(flag)][static_cast<std::size_t>(category)];
    const bool changed = on ? names.insert(name).second : names.erase(name) != 0;
    if (changed && (flag == Flag::Traced || flag == Flag::Stepped)) begin_new_version();
}

std::vector<Symbol> Workspace::names(Category category) const {
    if (category == Category::PropertyList) return property_lists_.names();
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
    const Names& names = flagged(flag, category);
    return alphabetical({names.begin(), names.end()});
}

std::vector<Symbol> Workspace::visible_variables() const {
    std::vector<Symbol> result;
    for (const auto& [name, cell] : variables_) {
        if (!interpreter_.lookup(*cell).is_marker()) result.push_back(name);
    }
    return alphabetical(std::move(result));
}

std::vector<std::string> Workspace::procedure_names() const {
    std::vector<std::string> result;
    for (const Symbol name : built_ins_.public_names()) result.emplace_back(name.name());
    for (const auto& [name, entry] : procedures_) {
        if (entry.exists() && entry.is_programs) result.emplace_back(name.name());
    }
    return result;
}

}  // namespace triglot::logo
