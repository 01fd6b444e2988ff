#include "scheme/tooling/steps/rules.hpp"

#include <algorithm>

#include "common/eval/language_hooks.hpp"
#include "common/text/whole_number.hpp"
#include "scheme/tooling/steps/notation.hpp"

namespace triglot::scheme::steps {
namespace {

Parts without_first(const Term& term, std::size_t count) {
    return {term.parts.begin() + static_cast<std::ptrdiff_t>(count), term.parts.end()};
}

std::span<const TermPtr> values_of(const Term& binder) { return {binder.parts.data(), binder.outer_parts()}; }

}  // namespace

TermPtr Rules::tidy(const TermPtr& term, RewritingListener* listener) {
    const Parts& parts = term->parts;
    switch (term->kind) {
        case Kind::Body: return enter_body(*term, listener);
        case Kind::Sequence:
            return parts.size() == 1 ? parts[0] : terms_.sequence(without_first(*term, 1), term->span);
        case Kind::Delay: return bridge_.make_promise(terms_.with_parts(*parts[0], parts[0]->parts));
        case Kind::Stream: {
            const TermPtr tail = bridge_.make_promise(terms_.with_parts(*parts[1], parts[1]->parts));
            return bridge_.apply(bridge_.built_in("cons"), Parts{parts[0], tail}, term->span);
        }
        case Kind::Forcing:
            return bridge_.apply(bridge_.built_in("%settle"), Parts{parts[1], parts[0]}, term->span);
        default: return nullptr;
    }
}

// The internal procedures are set aside under their own names, as if they were global.
TermPtr Rules::enter_body(const Term& body, RewritingListener* listener) {
    const TermPtr group = new_group(body.names);
    const Parts members = terms_.members(group);
    std::vector<bool> is_defined(members.size());
    Parts steps;
    for (const TermPtr& part : body.parts) {
        const std::size_t slot = part->kind == Kind::Define ? part->parts[0]->index : 0;
        const bool is_first = part->kind == Kind::Define && !is_defined[slot];
        if (is_first) is_defined[slot] = true;
        if (is_first && part->parts[1]->kind == Kind::Lambda) {
            terms_.fill(group, slot, part->parts[1]);
            announce(members[slot], listener);
        } else {
            steps.push_back(terms_.substitute(part, members));
        }
    }
    return terms_.sequence(std::move(steps), body.span);
}

// A number above 1 is added to the group's names in print, to tell them from others spelled the same.
TermPtr Rules::new_group(const Names* names) {
    std::uint32_t number = 1;
    for (const Symbol name : *names) number = std::max(number, count_of(name.name()) + 1);
    while (std::ranges::any_of(*names, [&](Symbol name) { return is_taken(numbered_name(name, number)); }))
        ++number;
    for (const Symbol name : *names) internal_names[name.name()] = number;
    return terms_.group(names, number);
}

std::uint32_t Rules::count_of(std::string_view name) const {
    const auto found = internal_names.find(name);
    return found == internal_names.end() ? 0 : found->second;
}

// The program may have a name of its own such as iter_2, which is also how the second iter is printed.
bool Rules::is_taken(std::string_view spelling) const {
    if (is_global_name_(spelling) || count_of(spelling) > 0) return true;
    const std::size_t mark = spelling.rfind('_');
    if (mark == std::string_view::npos) return false;
    const std::uint32_t number = whole_number_in<std::uint32_t>(spelling.substr(mark + 1)).value_or(0);
    return number > 1 && number <= count_of(spelling.substr(0, mark));
}

void Rules::announce(const TermPtr& member, RewritingListener* listener) {
    if (listener != nullptr)
        listener->on_definition([this, member] { return definition_text(bridge_, member); });
}

void Rules::define(const Term& definition) {
    const Term& variable = *definition.parts[0];
    TermPtr value = definition.parts[1];
    const bool is_internal = variable.kind == Kind::Member;
    if (is_procedure(*value)) {
        TermPtr procedure = unwrapped(value);
        if (procedure->kind == Kind::Member &&
            procedure->parts[0]->parts[procedure->index]->kind == Kind::Named) {
            procedure = unwrapped(terms_.definition(*procedure));
        }
        value = terms_.named(variable.name, std::move(procedure));
    }
    if (is_internal) return terms_.fill(variable.parts[0], variable.index, std::move(value));
    globals_.define(variable, std::move(value), definition.span);
}

TermPtr Rules::rewrite(const Term& redex, RewritingListener* listener) {
    const Parts& parts = redex.parts;
    switch (redex.kind) {
        case Kind::Call: return call_rules_.apply(redex);
        case Kind::Global:
        case Kind::Member: return look_up(redex, listener != nullptr);
        case Kind::If:
        case Kind::When:
            if (!parts[0]->is_false()) return parts[1];
            return parts.size() > 2 ? parts[2] : terms_.unspecified();
        case Kind::Unless: return parts[0]->is_false() ? parts[1] : terms_.unspecified();
        case Kind::Cond: return choose_clause(redex);
        case Kind::Case: return choose_case(redex);
        case Kind::And:
        case Kind::Or:
            if (parts.empty()) return terms_.datum(Value::boolean(redex.kind == Kind::And));
            if (parts.size() == 1 || parts[0]->is_false() == (redex.kind == Kind::And)) return parts[0];
            return parts.size() == 2 ? parts[1] : terms_.with_parts(redex, without_first(redex, 1));
        case Kind::Let: return terms_.substitute(parts.back(), values_of(redex));
        case Kind::NamedLet: return start_named_let(redex, listener);
        case Kind::Letrec: return enter_body(redex, listener);
        case Kind::Do: return unroll(redex);
        case Kind::Define: define(redex); return terms_.unspecified();
        case Kind::Assign: {
            const std::string name(redex.name.name());
            throw assignment_error("set! assigns to " + name,
                                   "substitution takes " + name +
                                       " to be a name for one value, but set! needs " +
                                       "it to be a place whose value can change",
                                   redex.span);
        }
        default: throw no_rule_error(redex.name ? redex.name.name() : "this form", redex.span);
    }
}

TermPtr Rules::look_up(const Term& variable, bool is_shown) {
    const bool is_global = variable.kind == Kind::Global;
    if (TermPtr value = is_global ? globals_.find(variable) : terms_.definition(variable)) return value;
    const std::string name(variable.name.name());
    Error error(is_global ? ErrorKind::UnboundVariable : ErrorKind::UnassignedVariable,
                (is_global ? "unbound variable: " : "variable used before it has a value: ") + name,
                variable.span);
    error.subject = name;
    // Steps that are not shown run inside the engine, which explains the error on its way out.
    if (is_shown) bridge_.interpreter().language().explain(error);
    throw Error(error);
}

TermPtr Rules::choose_clause(const Term& cond) {
    const Parts& parts = cond.parts;
    if (!parts.empty() && !parts[0]->is_false()) return take_clause(parts[1], parts[0]);
    if (parts.size() <= 2) return terms_.unspecified();
    if (parts[2]->kind == Kind::Else) return take_clause(parts[3], terms_.unspecified());
    return terms_.with_parts(cond, without_first(cond, 2));
}

TermPtr Rules::choose_case(const Term& selection) {
    const Parts& parts = selection.parts;
    for (std::size_t index = 1; index < parts.size(); index += 2) {
        if (parts[index]->kind == Kind::Else ||
            !bridge_.apply(bridge_.built_in("memv"), Parts{parts[0], parts[index]}, selection.span)
                 ->is_false()) {
            return take_clause(parts[index + 1], parts[0]);
        }
    }
    return terms_.unspecified();
}

TermPtr Rules::take_clause(const TermPtr& body, const TermPtr& value) {
    if (body->kind != Kind::Arrow) return body;
    return body->parts.empty() ? value : terms_.make(Kind::Call, body->span, {body->parts[0], value});
}

TermPtr Rules::start_named_let(const Term& let, RewritingListener* listener) {
    const TermPtr group = new_group(let.names);
    terms_.fill(group, 0, let.parts.back());
    Parts call = terms_.members(group);
    announce(call[0], listener);
    call.insert(call.end(), let.parts.begin(), let.parts.end() - 1);
    return terms_.make(Kind::Call, let.span, std::move(call));
}

// One turn: (if test result (begin commands... the same loop, starting from the steps)).
TermPtr Rules::unroll(const Term& loop) {
    const std::size_t count = loop.outer_parts();
    const auto filled = [&](std::size_t index) {
        return terms_.substitute(loop.parts[index], values_of(loop));
    };
    Parts next = loop.parts;
    for (std::size_t index = 0; index < count; ++index) next[index] = filled(count + index);
    Parts turn;
    for (std::size_t index = 2 * count + 2; index < next.size(); ++index) turn.push_back(filled(index));
    turn.push_back(terms_.with_parts(loop, std::move(next)));
    return terms_.make(
        Kind::If, loop.span,
        {filled(2 * count), filled(2 * count + 1), terms_.sequence(std::move(turn), loop.span)});
}

}  // namespace triglot::scheme::steps
