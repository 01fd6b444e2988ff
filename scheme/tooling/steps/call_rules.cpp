#include "scheme/tooling/steps/call_rules.hpp"

#include <algorithm>

#include "common/text/counts.hpp"
#include "scheme/data/objects.hpp"
#include "scheme/primitives/sequences.hpp"

namespace triglot::scheme::steps {
namespace {

// A Member may be another name for a procedure. Its own definition is still open.
const TermPtr& behind_names(const TermPtr& procedure) {
    const TermPtr& inner = unwrapped(procedure);
    if (inner->kind != Kind::Member) return inner;
    const TermPtr& slot = inner->parts[0]->parts[inner->index];
    return slot->kind == Kind::Named ? slot->parts[0] : inner;
}

bool holds_pair(const TermPtr& value) { return value->kind == Kind::Datum && value->value().is_pair(); }

}  // namespace

Error assignment_error(const std::string& what, const std::string& why, Span span) {
    return Error(ErrorKind::Other, "the substitution model stops here: " + what, span)
        .with_note(why)
        .with_note("the environment model explains this: try `triglot diagram`");
}

Error no_rule_error(std::string_view name, Span span) {
    return Error(ErrorKind::Other, "steps has no rewriting rule for " + std::string(name), span)
        .with_note("`triglot trace` and `triglot diagram` can follow any program");
}

bool is_compound(const TermPtr& procedure) { return behind_names(procedure)->kind != Kind::Datum; }

TermPtr CallRules::apply(const Term& call) {
    const TermPtr& procedure = behind_names(call.parts[0]);
    if (procedure->kind == Kind::Datum) return apply_built_in(procedure, call);
    return apply_compound(procedure->kind == Kind::Member ? *terms_.definition(*procedure) : *procedure,
                          call);
}

TermPtr CallRules::apply_compound(const Term& lambda, const Term& call) {
    const auto operands = std::span(call.parts).subspan(1);
    const bool has_rest = lambda.index == 1;
    const std::size_t required = lambda.names->size() - lambda.index;
    if (operands.size() < required || (operands.size() > required && !has_rest)) {
        const Symbol name = call.parts[0]->name;
        throw Error(operands.size() < required ? ErrorKind::TooFewArguments : ErrorKind::TooManyArguments,
                    std::string(name ? name.name() : "anonymous procedure") + ": expected " +
                        (has_rest ? "at least " : "") + counted(required, "argument") + ", but got " +
                        std::to_string(operands.size()),
                    call.span)
            .with_note("it is defined here", lambda.span);
    }
    if (!has_rest) return terms_.substitute(lambda.parts[0], operands);

    const auto rest = operands.subspan(required);
    Parts values(operands.begin(), rest.begin());
    Parts listing{bridge_.built_in("list")};
    listing.insert(listing.end(), rest.begin(), rest.end());
    values.push_back(is_normal_order_ && !rest.empty()
                         ? terms_.make(Kind::Call, call.span, std::move(listing))
                         : bridge_.apply(listing[0], rest, call.span));
    return terms_.substitute(lambda.parts[0], values);
}

// A rule that does not fit gives null. Then the engine gives the base case, or the error.
TermPtr CallRules::apply_built_in(const TermPtr& procedure, const Term& call) {
    const auto operands = std::span(call.parts).subspan(1);
    const auto treatment = static_cast<Treatment>(procedure->index);
    const Value sole = operands.size() == 1 ? operands[0]->value() : Value();
    TermPtr result;
    switch (treatment) {
        case Treatment::Primitive: break;
        case Treatment::Control: throw no_rule_error(procedure->name.name(), call.span);
        case Treatment::Mutator:
            throw assignment_error(std::string(procedure->name.name()) + " changes an object",
                                   "substitution writes a value out afresh wherever it is used, so it cannot "
                                   "show which of those are the same object and would change too",
                                   call.span);
        case Treatment::Apply: result = spread(call); break;
        case Treatment::Force: result = force(sole, call.span); break;
        case Treatment::StreamRest: result = sole.is_pair() ? force(sole.cdr(), call.span) : nullptr; break;
        default: result = walk_lists(treatment, call);
    }
    return result ? result : bridge_.apply(procedure, operands, call.span);
}

TermPtr CallRules::spread(const Term& call) {
    if (call.parts.size() < 3 || !shape_of(call.parts.back()->value()).is_proper()) return nullptr;
    Parts parts(call.parts.begin() + 1, call.parts.end() - 1);
    for (TermPtr& element : bridge_.elements_of(call.parts.back()->value()))
        parts.push_back(std::move(element));
    return terms_.make(Kind::Call, call.span, std::move(parts));
}

// Takes one element from each list, as the textbook's definitions do.
TermPtr CallRules::walk_lists(Treatment treatment, const Term& call) {
    const bool is_fold = treatment == Treatment::FoldLeft || treatment == Treatment::FoldRight;
    const std::size_t first_list = is_fold ? 3 : 2;
    const Parts& parts = call.parts;
    if (parts.size() <= first_list || (treatment == Treatment::Filter && parts.size() != 3) ||
        !std::ranges::all_of(std::span(parts).subspan(first_list), holds_pair)) {
        return nullptr;
    }
    Parts visit{parts[1]};
    if (treatment == Treatment::FoldLeft) visit.push_back(parts[2]);
    Parts onward = parts;
    for (std::size_t index = first_list; index < parts.size(); ++index) {
        visit.push_back(bridge_.term_of(parts[index]->value().car()));
        onward[index] = bridge_.term_of(parts[index]->value().cdr());
    }
    const auto calling = [&](Parts items) { return terms_.make(Kind::Call, call.span, std::move(items)); };
    if (treatment == Treatment::FoldLeft) onward[2] = calling(visit);
    TermPtr rest = calling(std::move(onward));
    switch (treatment) {
        case Treatment::Map: return calling({bridge_.built_in("cons"), calling(visit), rest});
        case Treatment::ForEach: return terms_.sequence({calling(visit), rest}, call.span);
        case Treatment::Filter:
            return terms_.make(Kind::If, call.span,
                               {calling(visit), calling({bridge_.built_in("cons"), visit[1], rest}), rest});
        case Treatment::FoldRight: visit.push_back(rest); return calling(visit);
        default: return rest;
    }
}

TermPtr CallRules::force(Value promise, Span span) {
    if (!promise.is(promise_type) || Delayed{promise}.is_forced()) return nullptr;
    const TermPtr delayed = bridge_.term_of(Delayed{promise}.content());
    if (delayed->kind != Kind::Lambda) return nullptr;
    return terms_.make(Kind::Forcing, span, {delayed->parts[0], terms_.datum(promise)});
}

}  // namespace triglot::scheme::steps
