#include "scheme/lowering/expander.hpp"

#include "scheme/data/printer.hpp"
#include "scheme/lowering/datum.hpp"
#include "scheme/runtime/driver.hpp"

namespace triglot::scheme {
namespace {

void check_shape(const SpecialForm& special, const Syntax& form) {
    const std::size_t parts = form.size() - 1;
    if (!form.tail && parts >= special.fewest && parts <= special.most) return;
    const char* fault = form.tail                ? " cannot have a dot in it"
                        : parts < special.fewest ? " has too few parts"
                                                 : " has too many parts";
    Error error = syntax_error(form, std::string(special.name()) + fault);
    error.notes.push_back({"its shape is " + std::string(special.usage)});
    if (parts > special.most)
        error.notes.push_back({"this is the first part too many", form[special.most + 1].span});
    throw error;
}

Error endless_macro(const Syntax& form, const std::string& how_far) {
    return {ErrorKind::TooLarge,
            "the macro " + std::string(form[0].symbol().name()) + " is still expanding after " + how_far,
            form.span};
}

}  // namespace

Error syntax_error(const Syntax& form, std::string message) {
    return {ErrorKind::Syntax, std::move(message), form.span};
}

std::string describe(Heap& heap, const Syntax& form) {
    return to_text(to_datum(heap, form), Style::Write, 60);
}

Expander::Expander(Driver& driver, Namespace& top_level, std::shared_ptr<Unit> unit)
    : build(driver.interpreter().heap()),
      driver_(driver),
      interpreter_(driver.interpreter()),
      top_level_(top_level),
      unit_(std::move(unit)),

      read_bytes_(unit_->arena.bytes()) {}

core::Expression* Expander::expression(const Syntax& form) {
    if (!form.is_combination()) return atom(form);
    const Nested nested(interpreter_.nesting(), form.span);
    const Head head = expand_head(form);
    if (head.special) return head.special->lower(*this, *head.form);
    return head.form->is_combination() ? call(*head.form) : atom(*head.form);
}

core::Expression* Expander::named_expression(const Syntax& form, Symbol name) {
    core::Expression* value = expression(form);
    if (auto* lambda = std::get_if<core::Lambda>(&value->form); lambda && !lambda->name) lambda->name = name;
    return value;
}

std::vector<core::Expression*> Expander::expressions(Forms forms) {
    std::vector<core::Expression*> lowered;
    lowered.reserve(forms.size());
    for (const Syntax* form : forms) lowered.push_back(expression(*form));
    return lowered;
}

core::Expression* Expander::atom(const Syntax& form) {
    if (form.is_identifier()) return build.variable(form.span, reference(form));
    if (form.datum.is_pair()) throw syntax_error(form, "the code is circular, or nested too deeply");
    return build.constant(form.span, to_datum(heap(), form));
}

core::Expression* Expander::call(const Syntax& form) {
    if (form.tail) {
        throw syntax_error(form, "a call cannot have a dot in it")
            .with_note("to pass a list as the arguments, use apply");
    }
    core::Expression* procedure = expression(form[0]);
    return build.call(form.span, procedure, expressions(form.from(1)));
}

Expander::Head Expander::expand_head(const Syntax& form) {
    const Syntax* current = &form;
    for (std::size_t steps = 0;; ++steps) {
        count_work(current->span);
        if (!current->is_combination() || !(*current)[0].is_identifier()) return {current};
        const Meaning meaning = resolve((*current)[0]);
        if (!is_keyword(meaning)) return {current};
        if (steps == most_steps) throw endless_macro(*current, std::to_string(most_steps) + " steps");
        if (Macro* const* macro = std::get_if<Macro*>(&meaning)) {
            current = (*macro)->expand(*this, *current);
            continue;
        }
        const SpecialForm& special = *std::get<const SpecialForm*>(meaning);
        check_shape(special, *current);
        if (!special.rewrite) return {current, &special};
        current = special.rewrite(*this, *current);
    }
}

void Expander::count_work(Span span) {
    // Shared syntax costs nothing in the arena, but each use of it makes more core expressions.
    constexpr std::size_t bytes_of_work = 32;
    if (++work_ % 1024 == 0) interpreter_.poll();
    const std::size_t allowance = std::min(largest_expansion, heap().limit() / 2) + read_bytes_ * 4;
    if (arena().bytes() + work_ * bytes_of_work > allowance) {
        throw Error(ErrorKind::TooLarge, "the expansion of a macro has grown too large", span)
            .with_note("a macro that uses itself needs a case in which it does not");
    }
}

Expander::Resolution Expander::resolve(const Syntax& identifier, Site where) {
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

bool Expander::same_meaning(const Syntax& here, const Syntax& there, Site site_there) {
    const Meaning first = resolve(here);
    const Meaning second = resolve(there, site_there).meaning;
    // Each top level has its own cell for a name, even for one that nobody has defined.
    const bool both_global = std::holds_alternative<Cell*>(first) && std::holds_alternative<Cell*>(second);
    return first == second || (both_global && std::get<Cell*>(first)->name == std::get<Cell*>(second)->name);
}

bool Expander::is(const Syntax& form, std::string_view keyword) {
    if (!form.is_identifier()) return false;
    const Meaning meaning = resolve(form);
    if (const auto* special = std::get_if<const SpecialForm*>(&meaning)) return (*special)->name() == keyword;
    // A program that defines a global named else still means cond's.
    return std::holds_alternative<Cell*>(meaning) && form.is_named(keyword);
}

core::Reference Expander::reference(const Syntax& identifier) {
    const auto [meaning, top_level] = resolve(identifier, site());
    if (core::Binder* const* binder = std::get_if<core::Binder*>(&meaning)) return core::Builder::to(*binder);
    if (is_keyword(meaning) && !top_level) {
        throw syntax_error(identifier,
                           std::string(identifier.symbol().name()) + " is a macro, not a variable");
    }
    // A keyword's name may yet be defined, or bound by a caller, so using it is an error only when it runs.
    Cell& cell = is_keyword(meaning) ? top_level->cell(identifier.symbol()) : *std::get<Cell*>(meaning);
    return core::Builder::to(cell);
}

core::Reference Expander::assignable(const Syntax& identifier) {
    if (!identifier.is_identifier()) {
        throw syntax_error(identifier, "only a variable can be assigned, not " + describe(heap(), identifier))
            .with_note("to change part of a value, use set-car!, set-cdr! or vector-set!");
    }
    const core::Reference target = reference(identifier);
    Namespace* top_level = resolve(identifier, site()).top_level;
    if (top_level && target.cell != &top_level->cell(identifier.symbol())) {
        throw syntax_error(
            identifier, std::string(identifier.symbol().name()) + " is imported, so it cannot be assigned");
    }
    return target;
}

core::Binder* Expander::binder_in_innermost_scope(const Syntax& identifier) const {
    const auto found = locals_.find(key_of(identifier));
    if (found == locals_.end() || found->second.empty() || found->second.back().depth != depth_)
        return nullptr;
    core::Binder* const* binder = std::get_if<core::Binder*>(&found->second.back().meaning);
    return binder ? *binder : nullptr;
}

namespace {

// A top-level name that a macro inserts is the plain name, if the macro belongs to the same top level.
// One that a library's macro inserts is private to that expansion.
const Alias* private_alias(const Syntax& identifier, const Namespace& top_level) {
    for (const Alias* alias = identifier.alias; alias; alias = alias->original->alias) {
        if (alias->site.top_level != &top_level) return alias;
    }
    return nullptr;
}

}  // namespace

Cell& Expander::define_top_level_variable(const Syntax& identifier) {
    const Alias* alias = private_alias(identifier, top_level_);
    if (!alias) return top_level_.define_variable(identifier.symbol());
    if (!alias->definition || is_keyword(*alias->definition)) {
        alias->definition = &interpreter_.make_global(identifier.symbol(), Visibility::Hidden);
    }
    return *std::get<Cell*>(*alias->definition);
}

void Expander::define_keyword(const Syntax& identifier, Meaning meaning) {
    if (!identifier.is_identifier())
        throw syntax_error(identifier, "a macro needs a name, not " + describe(heap(), identifier));
    if (innermost_) return innermost_->bind(identifier, meaning);
    driver_.keep(unit_);
    if (const Alias* alias = private_alias(identifier, top_level_)) {
        alias->definition = meaning;
    } else {
        top_level_.bind(identifier.symbol(), meaning);
    }
}

const Syntax* Expander::rename(const Syntax& identifier, Site where, Span span) {
    return arena().renamed(span, identifier.symbol(), arena().make<Alias>(&identifier, where));
}

const Syntax* Expander::built_in_name(Span span, std::string_view name) {
    return rename(*arena().atom(span, heap().intern(name).value()), {&driver_.built_ins().top_level()}, span);
}

const Syntax* Expander::list(Span span, std::initializer_list<const Syntax*> first, Forms rest) {
    std::vector<const Syntax*> items(first);
    items.insert(items.end(), rest.begin(), rest.end());
    return arena().list(span, items);
}

core::Expression* Expander::call_built_in(Span span, std::string_view name,
                                          core::Items<core::Expression*> operands) {
    return build.call(span, driver_.built_ins().expression(build, name), operands);
}

Scope::Scope(Expander& expander) : expander_(expander), outer_(std::exchange(expander.innermost_, this)) {
    ++expander_.depth_;
}

Scope::~Scope() {
    for (const void* key : keys_) expander_.locals_.find(key)->second.pop_back();
    --expander_.depth_;
    expander_.innermost_ = outer_;
}

core::Binder* Scope::bind(const Syntax& identifier) {
    if (!identifier.is_identifier()) {
        throw syntax_error(identifier,
                           "a variable needs a name, not " + describe(expander_.heap(), identifier));
    }
    const Symbol name = identifier.symbol();
    if (expander_.binder_in_innermost_scope(identifier)) {
        throw syntax_error(identifier, std::string(name.name()) + " is bound twice here");
    }
    Namespace& top_level = expander_.top_level_;
    const bool visible = top_level.is_program() && !identifier.alias;
    core::Binder* binder = visible ? expander_.build.binder(top_level.cell_for_local(name), identifier.span)
                                   : expander_.build.hidden_binder(name, identifier.span);
    makes_frame |= visible;
    bind(identifier, binder);
    return binder;
}

void Scope::bind(const Syntax& identifier, Meaning meaning) {
    expander_.locals_[key_of(identifier)].push_back({meaning, expander_.depth_});
    keys_.push_back(key_of(identifier));
}

}  // namespace triglot::scheme
