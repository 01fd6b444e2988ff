#include "scheme/lowering/expander.hpp"

#include "scheme/lowering/datum.hpp"
#include "scheme/lowering/expansion_watcher.hpp"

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

// Gives the name to each lambda or promise that may be the expression's value.
void name_results(core::Expression* expression, Symbol name) {
    for (std::vector<core::Expression*> results = {expression}; !results.empty();) {
        core::Expression* result = results.back();
        results.pop_back();
        if (!result) continue;
        if (auto* lambda = std::get_if<core::Lambda>(&result->form); lambda && !lambda->name)
            lambda->name = name;
        if (const auto* let = result->as<core::Let>()) results.push_back(let->body);
        if (const auto* choice = result->as<core::Conditional>())
            results.insert(results.end(), {choice->consequent, choice->alternative});
        if (const auto* sequence = result->as<core::Sequence>(); sequence && !sequence->steps.empty())
            results.push_back(sequence->steps.back());
        // The call that `delay` makes is the one with no place.
        if (const auto* call = result->as<core::Call>();
            call && !result->span.known() && call->operands.size() == 1)
            results.push_back(call->operands[0]);
    }
}

}  // namespace

Expander::Expander(ExpansionContext& context, Namespace& top_level, std::shared_ptr<FormStorage> storage)
    : build(context.interpreter.heap()),
      names(context, top_level, build),
      context_(context),
      storage_(std::move(storage)),
      read_bytes_(storage_->arena.bytes()) {}

core::Expression* Expander::expression(const Syntax& form) {
    if (!form.is_combination()) return atom(form);
    const Nested nested(interpreter().nesting(), form.span);
    const Head head = expand_head(form);
    if (head.special) return head.special->lower(*this, *head.form);
    return head.form->is_combination() ? call(*head.form) : atom(*head.form);
}

core::Expression* Expander::named_expression(const Syntax& form, Symbol name) {
    core::Expression* value = expression(form);
    if (auto* lambda = std::get_if<core::Lambda>(&value->form); lambda && !lambda->name) lambda->name = name;
    if (names.top_level().dialect().infers_names) name_results(value, name);
    return value;
}

std::vector<core::Expression*> Expander::expressions(Forms forms) {
    std::vector<core::Expression*> lowered;
    lowered.reserve(forms.size());
    for (const Syntax* form : forms) lowered.push_back(expression(*form));
    return lowered;
}

core::Expression* Expander::atom(const Syntax& form) {
    if (form.is_identifier()) return build.variable(form.span, names.reference(form));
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
    ExpansionWatcher* const watcher = names.watcher();
    const Syntax* current = &form;
    for (std::size_t steps = 0;; ++steps) {
        count_work(current->span);
        if (!current->is_combination() || !(*current)[0].is_identifier()) return {current};
        const Meaning meaning = names.resolve((*current)[0]);
        if (!is_keyword(meaning)) return {current};
        if (steps == most_steps) throw endless_macro(*current, std::to_string(most_steps) + " steps");
        if (Macro* const* macro = std::get_if<Macro*>(&meaning)) {
            const Syntax* result = (*macro)->expand(*this, *current);
            current = watcher ? watcher->on_expansion(*this, **macro, *current, *result) : result;
            continue;
        }
        const SpecialForm& special = *std::get<const SpecialForm*>(meaning);
        if (watcher) watcher->on_use((*current)[0], meaning);
        check_shape(special, *current);
        if (!special.rewrite) return {current, &special};
        current = special.rewrite(*this, *current);
    }
}

void Expander::count_work(Span span) {
    // Shared syntax costs nothing in the arena, but each use of it makes more core expressions.
    constexpr std::size_t bytes_of_work = 32;
    if (++work_ % 1024 == 0) poll_limits();
    const std::size_t allowance = std::min(largest_expansion, heap().limit() / 2) + read_bytes_ * 4;
    if (arena().bytes() + work_ * bytes_of_work > allowance) {
        throw Error(ErrorKind::TooLarge, "the expansion of a macro has grown too large", span)
            .with_note("a macro that uses itself needs a case in which it does not");
    }
}

const Syntax* Expander::rename(const Syntax& identifier, Site where, Span span) {
    return arena().renamed(span, identifier.symbol(), arena().make<Alias>(&identifier, where));
}

const Syntax* Expander::built_in_name(Span span, std::string_view name) {
    return rename(*arena().atom(span, heap().intern(name).value()), {&context_.built_ins.top_level()}, span);
}

const Syntax* Expander::dialect_name(Span span, std::string_view name) {
    return rename(*arena().atom(span, heap().intern(name).value()),
                  {&names.top_level().built_ins().top_level()}, span);
}

const Syntax* Expander::list(Span span, std::initializer_list<const Syntax*> first, Forms rest) {
    std::vector<const Syntax*> items(first);
    items.insert(items.end(), rest.begin(), rest.end());
    return arena().list(span, items);
}

core::Expression* Expander::call_built_in(Span span, std::string_view name,
                                          core::Items<core::Expression*> operands) {
    return build.call(span, context_.built_ins.expression(build, name), operands);
}

}  // namespace triglot::scheme
