#include "scheme/tooling/stages/renaming.hpp"

#include <algorithm>

namespace triglot::scheme::stages {

void Renaming::meet(const Syntax& identifier) { spellings_.try_emplace(identifier.symbol().name()); }

void Renaming::note(const Syntax& identifier, bool is_printed, Variable* variable) {
    if (is_printed) meant_[&identifier] = variable;
    if (variable == nullptr || (is_printed && !identifier.alias)) return;
    Variable*& meant = meant_by_copies_[copy_key(identifier, identifier.span)];
    if (meant == nullptr || !meant->name->clashes) meant = variable;
}

void Renaming::bind(const Syntax& identifier, bool is_printed, Meaning meaning, const Scope& scope) {
    const Symbol name = identifier.symbol();
    // A symbol from `gensym` is not interned.
    const bool is_inserted = identifier.alias || interpreter_.heap().intern(name.name()) != name;
    Name* printed_name = &names_.emplace_back();
    if (identifier.alias)
        printed_name = names_by_alias_.try_emplace(identifier.alias, printed_name).first->second;
    Variable& variable =
        variables_.emplace_back(Variable{name.name(), printed_name, meaning, &scope, is_inserted});

    std::vector<Variable*>& namesakes = spellings_[variable.spelling].open;
    for (auto other = namesakes.rbegin(); other != namesakes.rend() && (*other)->scope == &scope; ++other) {
        if ((*other)->name->clashes) continue;
        (is_inserted ? variable : **other).name->clashes = true;
        break;
    }
    open_.push_back(&variable);
    namesakes.push_back(&variable);
    note(identifier, is_printed, &variable);
}

void Renaming::close(const Scope& scope) noexcept {
    for (; !open_.empty() && open_.back()->scope == &scope; open_.pop_back()) {
        std::vector<Variable*>& namesakes = spellings_.find(open_.back()->spelling)->second.open;
        if (!namesakes.empty() && namesakes.back() == open_.back()) namesakes.pop_back();
    }
}

void Renaming::use(const Syntax& identifier, bool is_printed, Meaning meaning) {
    Spelling& spelling = spellings_[identifier.symbol().name()];
    const auto found = std::find_if(spelling.open.rbegin(), spelling.open.rend(),
                                    [&](const Variable* variable) { return variable->meaning == meaning; });
    Variable* meant = found == spelling.open.rend() ? nullptr : *found;
    if (Cell* const* cell = std::get_if<Cell*>(&meaning); cell && private_globals_.contains(*cell))
        meant = private_globals_.at(*cell);
    spelling.is_global |= meant == nullptr;
    note(identifier, is_printed, meant);

    for (auto nearer = spelling.open.rbegin(); nearer != found; ++nearer) {
        Variable& in_the_way = **nearer;
        if (meant && meant->name == in_the_way.name)
            in_the_way.name = &names_.emplace_back(Name{.clashes = true});
        if (in_the_way.name->clashes || (meant && meant->name->clashes)) continue;
        if (meant && meant->is_inserted && !in_the_way.is_inserted) {
            meant->name->clashes = true;
        } else if (in_the_way.is_inserted || is_keyword(meaning) || is_lexical()) {
            // Under dynamic scope, a user's variable really does capture a macro's free one.
            in_the_way.name->clashes = true;
        }
    }
}

void Renaming::define_private(const Syntax& identifier, bool is_printed, Cell& cell) {
    Variable*& variable = private_globals_[&cell];
    if (variable == nullptr) {
        const std::string_view spelling = identifier.symbol().name();
        Name& name =
            names_.emplace_back(Name{.clashes = std::exchange(spellings_[spelling].is_private_global, true)});
        variable = &variables_.emplace_back(Variable{spelling, &name, &cell, nullptr, true});
    }
    note(identifier, is_printed, variable);
}

bool Renaming::needs_new_name(const Variable& variable) {
    const Spelling& spelling = spellings_[variable.spelling];
    if (variable.name->clashes || (variable.scope == nullptr && spelling.is_global)) return true;
    // Under dynamic scope a macro's variable is hidden from callees, and a printed one would not be.
    return variable.is_inserted && !is_lexical() && spelling.is_global;
}

std::string Renaming::new_name(const Syntax& identifier, Span built_in_use) {
    Variable* variable = nullptr;
    if (const auto found = meant_.find(&identifier); found != meant_.end()) {
        variable = found->second;
    } else if (const auto copy = meant_by_copies_.find(copy_key(identifier, built_in_use));
               built_in_use.known() && copy != meant_by_copies_.end()) {
        variable = copy->second;
    }
    if (variable == nullptr || !needs_new_name(*variable)) return {};

    std::string& replacement = variable->name->replacement;
    std::size_t& last_global_number = spellings_[variable->spelling].last_global_number;
    while (replacement.empty()) {
        std::size_t& number = last_numbers_.try_emplace(variable->spelling, last_global_number).first->second;
        std::string name = std::string(variable->spelling) + "_" + std::to_string(++number);
        if (spellings_.contains(name)) continue;
        if (variable->scope == nullptr) last_global_number = number;
        replacement = std::move(name);
    }
    return replacement;
}

}  // namespace triglot::scheme::stages
