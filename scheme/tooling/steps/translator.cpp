#include "scheme/tooling/steps/translator.hpp"

#include <algorithm>

#include "scheme/runtime/driver.hpp"

namespace triglot::scheme::steps {
namespace {

// (define ((f a) b) ...) has the headers ((f a) b) and (f a), in that order.
std::vector<const Syntax*> headers_of(const Syntax& definition) {
    std::vector<const Syntax*> headers;
    for (const Syntax* target = &definition[1]; target->is_combination(); target = target->items[0]) {
        headers.push_back(target);
    }
    return headers;
}

const Syntax& defined_name(const Syntax& definition) {
    const auto headers = headers_of(definition);
    return headers.empty() ? definition[1] : (*headers.back())[0];
}

bool are_bindings(const Syntax& list, std::size_t longest = 2) {
    return list.is_proper_list() && std::ranges::all_of(list.items, [&](const Syntax* binding) {
               return binding->is_proper_list() && binding->size() >= 2 && binding->size() <= longest &&
                      (*binding)[0].is_identifier();
           });
}

// The items at one position of each binding.
std::vector<const Syntax*> column(Forms bindings, std::size_t index) {
    std::vector<const Syntax*> items;
    for (const Syntax* binding : bindings) items.push_back(binding->items[index]);
    return items;
}

Names names_of(Forms identifiers) {
    Names names;
    for (const Syntax* identifier : identifiers) names.push_back(identifier->symbol());
    return names;
}

}  // namespace

Translator::Scope::Scope(Translator& translator, Names variables)
    : names(translator.terms_.keep(std::move(variables))), scopes_(translator.scopes_) {
    scopes_.push_back(names);
}

TermPtr Translator::top_level(const Syntax& form) {
    return keyword_of(form) == "define" ? definition(form) : expression(form);
}

// Nothing unless the form starts with a top-level name.
std::optional<Meaning> Translator::meaning_of_head(const Syntax& form) const {
    if (!form.is_combination() || !form[0].is_identifier() || local(form[0].symbol(), {}))
        return std::nullopt;
    return bridge_.driver().program().meaning(form[0].symbol());
}

std::string_view Translator::keyword_of(const Syntax& form) const {
    const std::optional<Meaning> meaning = meaning_of_head(form);
    if (!meaning || meaning != bridge_.driver().program().built_ins().keyword(form[0].symbol())) return {};
    return form[0].symbol().name();
}

bool Translator::is_word(const Syntax& form, std::string_view word) const {
    return form.is_named(word) && !local(form.symbol(), {});
}

TermPtr Translator::local(Symbol name, Span span) const {
    for (std::size_t level = 1; level <= scopes_.size(); ++level) {
        const Names& names = *scopes_[scopes_.size() - level];
        const auto found = std::ranges::find(names, name);
        if (found == names.end()) continue;
        TermPtr term = terms_.make(Kind::Local, span);
        term->name = name;
        term->reach = level;
        term->index = found - names.begin();
        return term;
    }
    return nullptr;
}

TermPtr Translator::variable(const Syntax& identifier) {
    if (TermPtr term = local(identifier.symbol(), identifier.span)) return term;
    TermPtr term = terms_.make(Kind::Global, identifier.span);
    term->name = identifier.symbol();
    Namespace& program = bridge_.driver().program();
    const Meaning meaning = program.meaning(term->name);
    term->cell = is_keyword(meaning) ? &program.cell(term->name) : std::get<Cell*>(meaning);
    globals_.insert(term->name.name());
    return term;
}

TermPtr Translator::refused(const Syntax& form) {
    TermPtr term = terms_.make(Kind::Refused, form.span, {terms_.datum(form.datum)});
    if (form.is_combination() && form[0].is_identifier()) term->name = form[0].symbol();
    return term;
}

TermPtr Translator::expression(const Syntax& form) {
    if (form.is_identifier()) return variable(form);
    if (!form.is_combination()) return terms_.datum(form.datum);
    const Nested nested(bridge_.interpreter().nesting(), form.span);
    if (!form.is_proper_list()) return refused(form);
    if (const auto meaning = meaning_of_head(form); !meaning || !is_keyword(*meaning))
        return terms_.make(Kind::Call, form.span, expressions(form.items));
    const TermPtr term = special_form(keyword_of(form), form);
    return term ? term : refused(form);
}

Parts Translator::expressions(Forms forms) {
    Parts parts;
    for (const Syntax* form : forms) parts.push_back(expression(*form));
    return parts;
}

TermPtr Translator::special_form(std::string_view keyword, const Syntax& form) {
    const auto make = [&](Kind kind, Parts parts) { return terms_.make(kind, form.span, std::move(parts)); };
    const auto delayed = [&](const Syntax& operand) {
        return lambda({}, nullptr, form.span, [&] { return expression(operand); });
    };
    if (keyword == "and") return make(Kind::And, expressions(form.from(1)));
    if (keyword == "or") return make(Kind::Or, expressions(form.from(1)));
    if (keyword == "begin") return body(form.from(1), form.span);
    if (keyword == "cond") return clauses(Kind::Cond, form);
    if (form.size() < 2) return nullptr;
    if (keyword == "quote") return terms_.datum(form[1].datum);
    if (keyword == "quasiquote") return quasiquotation(form[1]);
    if (keyword == "case") return clauses(Kind::Case, form);
    if (keyword == "delay") return make(Kind::Delay, {delayed(form[1])});
    if (keyword == "when" || keyword == "unless") {
        return make(keyword == "when" ? Kind::When : Kind::Unless,
                    {expression(form[1]), body(form.from(2), form.span)});
    }
    if (form.size() < 3) return nullptr;
    if (keyword == "if") return make(Kind::If, expressions(form.from(1)));
    if (keyword == "cons-stream") return make(Kind::Stream, {expression(form[1]), delayed(form[2])});
    if (keyword == "let") return let(form);
    if (keyword == "let*" && are_bindings(form[1])) return let_star(form, form[1].items);
    if (keyword == "letrec" || keyword == "letrec*") return letrec(form);
    if (keyword == "do") return loop(form);
    if (keyword == "lambda" || keyword == "λ") {
        return lambda(form[1].items, form[1].is_list() ? form[1].tail : &form[1], form.span,
                      [&] { return body(form.from(2), form.span); });
    }
    if (keyword != "set!" || !form[1].is_identifier()) return nullptr;
    TermPtr assignment = make(Kind::Assign, {expression(form[2])});
    assignment->name = form[1].symbol();
    return assignment;
}

TermPtr Translator::body(Forms forms, Span span) {
    const auto is_definition = [&](const Syntax* form) {
        return keyword_of(*form) == "define" && form->size() >= 2 && defined_name(*form).is_identifier();
    };
    Names names;
    for (const Syntax* form : forms) {
        if (!is_definition(form)) continue;
        const Symbol name = defined_name(*form).symbol();
        if (std::ranges::find(names, name) == names.end()) names.push_back(name);
    }
    if (forms.empty()) return terms_.unspecified();
    if (names.empty()) {
        return forms.size() == 1 ? expression(*forms[0])
                                 : terms_.make(Kind::Sequence, span, expressions(forms));
    }
    const Scope scope(*this, std::move(names));
    Parts parts;
    for (const Syntax* form : forms)
        parts.push_back(is_definition(form) ? definition(*form) : expression(*form));
    return terms_.make(Kind::Body, span, std::move(parts), scope.names);
}

TermPtr Translator::definition(const Syntax& form) {
    if (form.size() < 2 || !defined_name(form).is_identifier()) return refused(form);
    const auto headers = headers_of(form);
    TermPtr value = !headers.empty()  ? curried(headers, form)
                    : form.size() > 2 ? expression(form[2])
                                      : terms_.unspecified();
    return terms_.make(Kind::Define, form.span, {variable(defined_name(form)), std::move(value)});
}

TermPtr Translator::curried(std::span<const Syntax* const> headers, const Syntax& form) {
    if (headers.empty()) return body(form.from(2), form.span);
    const Nested nested(bridge_.interpreter().nesting(), form.span);
    return lambda(headers.back()->from(1), headers.back()->tail, form.span,
                  [&] { return curried(headers.first(headers.size() - 1), form); });
}

TermPtr Translator::lambda(Forms required, const Syntax* rest, Span span,
                           const std::function<TermPtr()>& make_body) {
    std::vector<const Syntax*> parameters(required.begin(), required.end());
    if (rest != nullptr) parameters.push_back(rest);
    Heap& heap = bridge_.interpreter().heap();
    const auto odd = std::ranges::find_if(parameters, [](const Syntax* parameter) {
        return !parameter->is_identifier() || parameter->symbol().name().starts_with("#!");
    });
    const bool is_plain = odd == parameters.end();
    const Scope scope(*this, is_plain ? names_of(parameters) : Names{heap.intern("arguments")});
    TermPtr inside = is_plain ? make_body() : refused(**odd);
    if (!is_plain) inside->name = heap.intern("an optional parameter");
    TermPtr term = terms_.make(Kind::Lambda, span, {std::move(inside)}, scope.names);
    term->index = rest != nullptr || !is_plain ? 1 : 0;
    return term;
}

TermPtr Translator::clauses(Kind kind, const Syntax& form) {
    Parts parts;
    if (kind == Kind::Case) parts.push_back(expression(form[1]));
    for (const Syntax* clause : form.from(parts.size() + 1)) {
        if (!clause->is_combination()) return nullptr;
        const Syntax& test = (*clause)[0];
        parts.push_back(is_word(test, "else") ? terms_.make(Kind::Else, test.span)
                        : kind == Kind::Case  ? terms_.datum(test.datum)
                                              : expression(test));
        if (clause->size() == 4 && is_word((*clause)[2], "=>")) return nullptr;
        if (clause->size() == 3 && is_word((*clause)[1], "=>")) {
            parts.push_back(terms_.make(Kind::Arrow, clause->span, expressions(clause->from(2))));
        } else if (clause->size() == 1 && kind == Kind::Cond && !is_word(test, "else")) {
            parts.push_back(terms_.make(Kind::Arrow, clause->span));
        } else {
            parts.push_back(body(clause->from(1), clause->span));
        }
    }
    return terms_.make(kind, form.span, std::move(parts));
}

TermPtr Translator::let(const Syntax& form) {
    const bool is_named = form[1].is_identifier();
    const Syntax& bindings = form[is_named ? 2 : 1];
    if (!are_bindings(bindings)) return nullptr;
    const auto variables = column(bindings.items, 0);
    Parts parts = expressions(column(bindings.items, 1));
    const Scope scope(*this, is_named ? Names{form[1].symbol()} : names_of(variables));
    const auto make_body = [&] { return body(form.from(is_named ? 3 : 2), form.span); };
    parts.push_back(is_named ? lambda(variables, nullptr, form.span, make_body) : make_body());
    return terms_.make(is_named ? Kind::NamedLet : Kind::Let, form.span, std::move(parts), scope.names);
}

TermPtr Translator::let_star(const Syntax& form, Forms bindings) {
    if (bindings.size() <= 1 && form[1].size() <= 1) return let(form);
    if (bindings.empty()) return body(form.from(2), form.span);
    const Nested nested(bridge_.interpreter().nesting(), form.span);
    const Syntax& first = *bindings.front();
    Parts parts{expression(first[1])};
    const Scope scope(*this, {first[0].symbol()});
    parts.push_back(let_star(form, bindings.subspan(1)));
    TermPtr term = terms_.make(Kind::Let, form.span, std::move(parts), scope.names);
    term->index = bindings.size() - 1;
    return term;
}

TermPtr Translator::letrec(const Syntax& form) {
    if (!are_bindings(form[1])) return nullptr;
    const Scope scope(*this, names_of(column(form[1].items, 0)));
    Parts parts;
    for (const Syntax* binding : form[1].items) {
        parts.push_back(
            terms_.make(Kind::Define, binding->span, {variable((*binding)[0]), expression((*binding)[1])}));
    }
    parts.push_back(body(form.from(2), form.span));
    TermPtr term = terms_.make(Kind::Letrec, form.span, std::move(parts), scope.names);
    term->name = form[0].symbol();
    return term;
}

TermPtr Translator::loop(const Syntax& form) {
    if (!are_bindings(form[1], 3) || !form[2].is_combination()) return nullptr;
    Parts parts = expressions(column(form[1].items, 1));
    const Scope scope(*this, names_of(column(form[1].items, 0)));
    for (const Syntax* binding : form[1].items)
        parts.push_back(expression((*binding)[binding->size() == 3 ? 2 : 0]));
    parts.push_back(expression(form[2][0]));
    parts.push_back(body(form[2].from(1), form.span));
    for (const Syntax* command : form.from(3)) parts.push_back(expression(*command));
    return terms_.make(Kind::Do, form.span, std::move(parts), scope.names);
}

// A template is shown as the calls of list and append that build it.
TermPtr Translator::quasiquotation(const Syntax& form) {
    const Nested nested(bridge_.interpreter().nesting(), form.span);
    if (form.kind == Syntax::Kind::Vector || form.starts_with("quasiquote")) return nullptr;
    if (!form.is_combination()) return terms_.datum(form.datum);
    if (form.starts_with("unquote") && form.size() == 2) return expression(form[1]);

    Parts segments{bridge_.built_in("append")};
    Parts run{bridge_.built_in("list")};
    const auto add_segment = [&](TermPtr segment) {
        if (run.size() > 1) segments.push_back(terms_.make(Kind::Call, form.span, run));
        run.resize(1);
        if (segment) segments.push_back(std::move(segment));
    };
    for (std::size_t index = 0; index < form.size(); ++index) {
        const Syntax& item = form[index];
        if (item.is_named("unquote") && index + 2 == form.size()) {
            add_segment(expression(form[++index]));
        } else if (item.starts_with("unquote-splicing") && item.size() == 2) {
            add_segment(expression(item[1]));
        } else if (!run.emplace_back(quasiquotation(item))) {
            return nullptr;
        }
    }
    add_segment(form.tail != nullptr ? terms_.datum(form.tail->datum) : nullptr);
    return segments.size() == 2 ? segments[1] : terms_.make(Kind::Call, form.span, std::move(segments));
}

}  // namespace triglot::scheme::steps
