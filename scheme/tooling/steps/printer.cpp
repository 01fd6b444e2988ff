#include "scheme/tooling/steps/printer.hpp"

#include "common/eval/language_hooks.hpp"
#include "common/text/step_line.hpp"
#include "scheme/data/objects.hpp"
#include "scheme/primitives/context.hpp"

namespace triglot::scheme::steps {
namespace {

std::string list(const std::vector<std::string>& words) {
    const std::string inside = join_elided(words);
    return inside == elision ? inside : "(" + inside + ")";
}

// Closes the string and the lists that the cutting of a long datum has left open.
std::string closed(std::string text) {
    std::size_t open_lists = 0;
    bool in_string = false;
    for (std::size_t index = 0; index < text.size(); ++index) {
        const char byte = text[index];
        if (byte == '\\') ++index;
        if (byte == '"') in_string = !in_string;
        if (byte == '(' && !in_string) ++open_lists;
        if (byte == ')' && !in_string && open_lists > 0) --open_lists;
    }
    if (in_string) text += '"';
    return text.append(open_lists, ')');
}

bool is_unspecified(const Term& term) { return term.kind == Kind::Datum && term.value().is_unspecified(); }

}  // namespace

bool is_quotable(Value value) {
    constexpr int most_looked_at = 1000;
    std::vector<Value> pending{value};
    for (int count = 0; count < most_looked_at && !pending.empty(); ++count) {
        const Value next = pending.back();
        pending.pop_back();
        if (next.is_procedure() || next.is(promise_type)) return false;
        if (next.is_pair()) pending.insert(pending.end(), {next.cdr(), next.car()});
    }
    return true;
}

// A clash is seen only after the binder has been printed, so the line is printed again.
std::string Printer::print(const Term& term) {
    while (true) {
        std::string text = show(term);
        if (clashes_.empty()) return text;
        for (const Symbol* variable : std::exchange(clashes_, {})) ++suffixes_[variable];
    }
}

std::string Printer::spelling(const Names* binder, std::size_t index) const {
    const std::string name((*binder)[index].name());
    const auto found = suffixes_.find(&(*binder)[index]);
    return found == suffixes_.end() ? name : name + "_" + std::to_string(found->second);
}

std::string Printer::mention(std::string_view name, std::size_t levels) {
    for (std::size_t level = 1; level <= std::min(levels, scopes_.size()); ++level) {
        const Names* binder = scopes_[scopes_.size() - level];
        for (std::size_t index = 0; index < binder->size(); ++index) {
            if (spelling(binder, index) == name) clashes_.insert(&(*binder)[index]);
        }
    }
    return std::string(name);
}

std::string Printer::show(const Term& term) {
    if (is_beside_path_) return left_-- > 0 ? form(term) : std::string(elision);
    if (path_.contains(&term)) return form(term);
    is_beside_path_ = true;
    left_ = allowance_;
    std::string text = form(term);
    is_beside_path_ = false;
    return text;
}

Printer::Words Printer::show_all(std::span<const TermPtr> terms) {
    Words words;
    for (const TermPtr& term : terms) words.push_back(show(*term));
    return words;
}

std::string Printer::keyword_form(std::string_view keyword, const Words& rest) {
    return list({mention(keyword), join_elided(rest)});
}

std::string Printer::form(const Term& term) {
    const Parts& parts = term.parts;
    switch (term.kind) {
        case Kind::Datum: return datum(term);
        case Kind::Global:
        case Kind::Named: return mention(written(term.name.value()));
        case Kind::Local: {
            const Names* binder = scopes_[scopes_.size() - term.reach];
            for (std::size_t index = 0; index < term.index; ++index) {
                if (spelling(binder, index) == spelling(binder, term.index))
                    clashes_.insert(&(*binder)[index]);
            }
            return mention(spelling(binder, term.index), term.reach - 1);
        }
        case Kind::Member: return mention(numbered_name(term.name, parts[0]->index));
        case Kind::Lambda: return keyword_form("lambda", {procedure(term, "")});
        case Kind::Call: return call(term);
        case Kind::If: return keyword_form("if", show_all(parts));
        case Kind::When: return keyword_form("when", {show(*parts[0]), body(*parts[1])});
        case Kind::Unless: return keyword_form("unless", {show(*parts[0]), body(*parts[1])});
        case Kind::Cond:
        case Kind::Case: return clauses(term);
        case Kind::Else: return mention("else");
        case Kind::Arrow: return parts.empty() ? "" : "=> " + show(*parts[0]);
        case Kind::And: return keyword_form("and", show_all(parts));
        case Kind::Or: return keyword_form("or", show_all(parts));
        case Kind::Sequence: return keyword_form("begin", show_all(parts));
        case Kind::Let: return let(term);
        case Kind::NamedLet: return named_let(term);
        case Kind::Do: return loop(term);
        case Kind::Letrec: return letrec(term);
        case Kind::Body: return keyword_form("let", {"()", body(term)});
        case Kind::Define: return definition(term);
        case Kind::Assign: return keyword_form("set!", {std::string(term.name.name()), show(*parts[0])});
        case Kind::Delay: return keyword_form("delay", {procedure(*parts[0], "").substr(3)});
        case Kind::Stream:
            return keyword_form("cons-stream", {show(*parts[0]), procedure(*parts[1], "").substr(3)});
        case Kind::Forcing: return show(*parts[0]);
        case Kind::Refused: return written(parts[0]->value());
        case Kind::Folded: return hidden_levels_mark(term.index) + show(*parts[0]);
        case Kind::Marked: {
            const int usual = std::exchange(allowance_, terms_in_redex(allowance_));
            std::string text = redex_mark + show(*parts[0]) + redex_mark;
            allowance_ = usual;
            return text;
        }
        case Kind::Group: break;
    }
    return {};
}

// In a place that takes several expressions, they need no begin.
std::string Printer::body(const Term& term) {
    if (term.kind == Kind::Sequence) return join_elided(show_all(term.parts));
    if (term.kind != Kind::Body) return show(term);
    scopes_.push_back(term.names);
    std::string text = join_elided(show_all(term.parts));
    scopes_.pop_back();
    return text;
}

std::string Printer::call(const Term& term) {
    const std::string head = show(*term.parts[0]);
    const Words operands = show_all(std::span(term.parts).subspan(1));
    return list({head, join_elided(operands)});
}

std::string Printer::clauses(const Term& term) {
    const bool is_case = term.kind == Kind::Case;
    Words words;
    if (is_case) words.push_back(show(*term.parts[0]));
    for (std::size_t index = words.size(); index < term.parts.size(); index += 2) {
        const Term& test = *term.parts[index];
        words.push_back(list({is_case && test.kind == Kind::Datum ? written(test.value()) : show(test),
                              body(*term.parts[index + 1])}));
    }
    return keyword_form(is_case ? "case" : "cond", words);
}

std::string Printer::definition(const Term& term) {
    const std::string name = form(*term.parts[0]);
    const Term& value = *term.parts[1];
    return keyword_form("define",
                        {value.kind == Kind::Lambda ? procedure(value, name) : name + " " + show(value)});
}

// The parameters, after the name if there is one, and then the body.
std::string Printer::procedure(const Term& lambda, const std::string& name) {
    Words header{name};
    for (std::size_t index = 0; index < lambda.names->size(); ++index)
        header.push_back(spelling(lambda.names, index));
    const bool has_only_rest = lambda.index == 1 && name.empty() && header.size() == 2;
    if (lambda.index == 1) header.insert(header.end() - 1, ".");
    scopes_.push_back(lambda.names);
    std::string text = (has_only_rest ? header.back() : list(header)) + " " + body(*lambda.parts[0]);
    scopes_.pop_back();
    return text;
}

std::string Printer::bindings(const Names* names, const Words& values) {
    Words words;
    for (std::size_t index = 0; index < values.size(); ++index) {
        words.push_back(values[index] == elision ? values[index]
                                                 : list({spelling(names, index), values[index]}));
    }
    return join_elided(words);
}

std::string Printer::let(const Term& term) {
    const std::size_t outside = scopes_.size();
    Words words;
    const Term* link = &term;
    for (std::size_t count = 0; count <= term.index; ++count, link = link->parts.back().get()) {
        words.push_back(bindings(link->names, show_all(std::span(link->parts).first(link->outer_parts()))));
        scopes_.push_back(link->names);
    }
    const std::string inside = body(*link);
    scopes_.resize(outside);
    return keyword_form(term.index > 0 ? "let*" : "let", {list(words), inside});
}

std::string Printer::named_let(const Term& term) {
    const Term& lambda = *term.parts.back();
    const std::string values =
        bindings(lambda.names, show_all(std::span(term.parts).first(term.outer_parts())));
    scopes_.insert(scopes_.end(), {term.names, lambda.names});
    const std::string inside = body(*lambda.parts[0]);
    scopes_.resize(scopes_.size() - 2);
    return keyword_form("let", {spelling(term.names, 0), list({values}), inside});
}

std::string Printer::letrec(const Term& term) {
    scopes_.push_back(term.names);
    Words values;
    for (std::size_t index = 0; index < term.names->size(); ++index)
        values.push_back(show(*term.parts[index]->parts[1]));
    const Words words{list({bindings(term.names, values)}), body(*term.parts.back())};
    scopes_.pop_back();
    return keyword_form(term.name.name(), words);
}

std::string Printer::loop(const Term& term) {
    const std::size_t count = term.outer_parts();
    const std::span parts(term.parts);
    Words values = show_all(parts.first(count));
    scopes_.push_back(term.names);
    for (std::size_t index = 0; index < count; ++index)
        values[index] = join_elided(Words{values[index], show(*parts[count + index])});
    const Term& result = *parts[2 * count + 1];
    const Words words{list({bindings(term.names, values)}),
                      list({show(*parts[2 * count]), is_unspecified(result) ? "" : body(result)}),
                      join_elided(show_all(parts.subspan(2 * count + 2)))};
    scopes_.pop_back();
    return keyword_form("do", words);
}

std::string Printer::written(Value value) {
    const auto& language = static_cast<const PrimitiveContext&>(bridge_.interpreter().language());
    const std::string text =
        language.unquoted_text(value, value.is(Type::Symbol) ? SIZE_MAX : value_width(allowance_));
    return text.ends_with(elision) ? closed(text) : text;
}

std::string Printer::datum(const Term& term) {
    if (term.name) return mention(term.name.name());
    const Value value = term.value();
    if (!value.is_procedure() && !is_quotable(value)) return compound_datum(value);
    return (value.is_pair() || value.is_empty_list() || value.is(Type::Symbol) ? "'" : "") + written(value);
}

// Data that cannot be quoted is shown as an expression that would make it.
std::string Printer::compound_datum(Value value) {
    if (!value.is_pair()) return keyword_form("delay", {delayed(value)});
    if (value.cdr().is(promise_type)) {
        return keyword_form("cons-stream", {element(value.car()), delayed(value.cdr())});
    }
    Words words;
    Value rest = value;
    for (; rest.is_pair() && !rest.cdr().is(promise_type); rest = rest.cdr()) {
        words.push_back(element(rest.car()));
        if (words.back() == elision) return keyword_form("list", words);
    }
    if (rest.is_empty_list()) return keyword_form("list", words);
    words.push_back(element(rest));
    return keyword_form(words.size() == 2 ? "cons" : "cons*", words);
}

// Forcing a promise must not change its text elsewhere in the line, outside the redex.
std::string Printer::delayed(Value promise) {
    if (const TermPtr procedure = bridge_.procedure_of(promise)) return show(*procedure->parts[0]);
    const Delayed state{promise};
    if (state.is_forced()) return element(state.content());
    const TermPtr content = bridge_.term_of(state.content());
    return content->kind == Kind::Lambda ? show(*content->parts[0]) : std::string(elision);
}

}  // namespace triglot::scheme::steps
