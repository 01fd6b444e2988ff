#include "scheme/lowering/syntactic_environment.hpp"

#include <algorithm>
#include <utility>

#include "scheme/lowering/expansion_watcher.hpp"
#include "scheme/lowering/special_form.hpp"
#include "scheme/lowering/syntax_error.hpp"

namespace triglot::scheme {

SyntacticEnvironment::SyntacticEnvironment(ExpansionContext& context, Namespace& top_level,
                                           core::Builder& build)
    : interpreter_(context.interpreter),
      watcher_(top_level.kind() == Namespace::Kind::BuiltIn ? nullptr : context.watcher),
      top_level_(top_level),
      build_(build) {}

SyntacticEnvironment::Resolution SyntacticEnvironment::resolve(const Syntax& identifier, Site where) {
    for (const Syntax* name = &identifier;; name = name->alias->original) {
        if (const auto found = where.depth == 0 ? locals_.end() : locals_.find(key_of(*name));
            found != locals_.end()) {
            const std::vector<Local>& locals = found->second;
            const auto hidden = std::partition_point(
                locals.begin(), locals.end(), [&](const Local& local) { return local.depth <= where.depth; });
            if (hidden != locals.begin()) return {(hidden - 1)->meaning};
        }
        if (!name->alias) return {where.top_level->meaning(name->symbol()), where.top_level};
        if (name->alias->definition) return {*name->alias->definition};
        where = {name->alias->site.top_level, std::min(where.depth, name->alias->site.depth)};
    }
}

bool SyntacticEnvironment::same_meaning(const Syntax& here, const Syntax& there, Site site_there) {
    const Meaning first = resolve(here);
    const Meaning second = resolve(there, site_there).meaning;
    // Each top level has its own cell for a name, even for one that nobody has defined.
    const bool both_global = std::holds_alternative<Cell*>(first) && std::holds_alternative<Cell*>(second);
    return first == second || (both_global && std::get<Cell*>(first)->name == std::get<Cell*>(second)->name);
}

bool SyntacticEnvironment::is(const Syntax& form, std::string_view keyword) {
    if (!form.is_identifier()) return false;
    const Meaning meaning = resolve(form);
    const auto* special = std::get_if<const SpecialForm*>(&meaning);
    // A program that defines a global named else still means cond's.
    const bool is_that = special ? (*special)->name() == keyword
                                 : std::holds_alternative<Cell*>(meaning) && form.is_named(keyword);
    if (is_that && watcher_) watcher_->on_use(form, meaning);
    return is_that;
}

core::Reference SyntacticEnvironment::reference(const Syntax& identifier) {
    const auto [meaning, top_level] = resolve(identifier, site());
    if (watcher_) watcher_->on_use(identifier, meaning);
    if (core::Binder* const* binder = std::get_if<core::Binder*>(&meaning)) return core::Builder::to(*binder);
    if (is_keyword(meaning) && !top_level) {
        throw syntax_error(identifier,
                           std::string(identifier.symbol().name()) + " is a macro, not a variable");
    }
    // A keyword's name may yet be defined, or bound by a caller, so using it is an error only when it runs.
    Cell& cell = is_keyword(meaning) ? top_level->cell(identifier.symbol()) : *std::get<Cell*>(meaning);
    return core::Builder::to(cell);
}

core::Reference SyntacticEnvironment::assignable(const Syntax& identifier) {
    if (!identifier.is_identifier()) {
        throw syntax_error(identifier, "only a variable can be assigned, not " + describe(heap(), identifier))
            .with_note("to change part of a value, use set-car!, set-cdr! or vector-set!");
    }
    const core::Reference target = reference(identifier);
    Namespace* top_level = resolve(identifier, site()).top_level;
    const bool is_library_code =
        top_level && top_level->kind() == Namespace::Kind::BuiltIn && top_level == &top_level_;
    if (top_level && !is_library_code && target.cell != &top_level->cell(identifier.symbol())) {
        throw syntax_error(
            identifier, std::string(identifier.symbol().name()) + " is imported, so it cannot be assigned");
    }
    if (target.binder) assigned_.insert(target.binder);
    return target;
}

core::Binder* SyntacticEnvironment::binder_in_innermost_scope(const Syntax& identifier) const {
    const auto found = locals_.find(key_of(identifier));
    if (found == locals_.end() || found->second.empty() || found->second.back().depth != depth_)
        return nullptr;
    core::Binder* const* binder = std::get_if<core::Binder*>(&found->second.back().meaning);
    return binder ? *binder : nullptr;
}

namespace {

// A top-level name that a macro inserts is the plain name, if the macro belongs to the same top level.
// One that a library's macro inserts is private to that expansion, and in a Racket module so is every one.
const Alias* private_alias(const Syntax& identifier, const Namespace& top_level) {
    for (const Alias* alias = identifier.alias; alias; alias = alias->original->alias) {
        if (alias->site.top_level != &top_level || top_level.dialect().has_modules) return alias;
    }
    return nullptr;
}

}  // namespace

void SyntacticEnvironment::require_unsealed(const Syntax& culprit) const {
    if (top_level_.kind() != Namespace::Kind::Sealed) return;
    throw Error(ErrorKind::Other, "nothing can be added to an environment that `environment` made",
                culprit.span)
        .with_note("define it inside (let () ...), or evaluate in (interaction-environment)");
}

Cell& SyntacticEnvironment::define_top_level_variable(const Syntax& identifier) {
    require_unsealed(identifier);
    const Alias* alias = private_alias(identifier, top_level_);
    if (!alias) {
        Cell& cell = top_level_.define_variable(identifier.symbol());
        if (watcher_) watcher_->on_use(identifier, &cell);
        return cell;
    }
    if (!alias->definition || is_keyword(*alias->definition)) {
        alias->definition = &interpreter_.make_global(identifier.symbol(), Visibility::Hidden);
    }
    Cell& cell = *std::get<Cell*>(*alias->definition);
    if (watcher_) watcher_->on_private_definition(identifier, cell);
    return cell;
}

void SyntacticEnvironment::define_keyword(const Syntax& identifier, Meaning meaning) {
    if (!identifier.is_identifier())
        throw syntax_error(identifier, "a macro needs a name, not " + describe(heap(), identifier));
    if (innermost_) return innermost_->bind(identifier, meaning);
    require_unsealed(identifier);
    if (const Alias* alias = private_alias(identifier, top_level_)) {
        alias->definition = meaning;
    } else {
        top_level_.bind(identifier.symbol(), meaning);
    }
}

Scope::Scope(SyntacticEnvironment& names) : names_(names), outer_(std::exchange(names.innermost_, this)) {
    ++names_.depth_;
}

Scope::~Scope() {
    for (const void* key : keys_) names_.locals_.find(key)->second.pop_back();
    if (names_.watcher_) names_.watcher_->on_close(*this);
    --names_.depth_;
    names_.innermost_ = outer_;
}

core::Binder* Scope::bind(const Syntax& identifier) {
    if (!identifier.is_identifier()) {
        throw syntax_error(identifier, "a variable needs a name, not " + describe(names_.heap(), identifier));
    }
    const Symbol name = identifier.symbol();
    if (names_.binder_in_innermost_scope(identifier)) {
        throw syntax_error(identifier, std::string(name.name()) + " is bound twice here");
    }
    Namespace& top_level = names_.top_level_;
    const bool visible = top_level.is_program() && !identifier.alias;
    core::Binder* binder = visible ? names_.build_.binder(top_level.cell_for_local(name), identifier.span)
                                   : names_.build_.hidden_binder(name, identifier.span);
    makes_frame |= visible;
    bind(identifier, binder);
    return binder;
}

void Scope::bind(const Syntax& identifier, Meaning meaning) {
    names_.locals_[key_of(identifier)].push_back({meaning, names_.depth_});
    keys_.push_back(key_of(identifier));
    if (names_.watcher_) names_.watcher_->on_bind(identifier, meaning, *this);
}

}  // namespace triglot::scheme
