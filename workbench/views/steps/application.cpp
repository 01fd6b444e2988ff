// How a call is rewritten. The program's own procedures substitute, and the engine applies the built-ins.
// The commonest built-ins that call a procedure are unfolded, so that those calls are steps too.
#include <algorithm>

#include "common/text/counts.hpp"
#include "scheme/data/objects.hpp"
#include "workbench/views/steps/rewriter.hpp"
#include "workbench/views/watched_run.hpp"

namespace triglot::workbench::steps {
namespace {

// A Member may be another name for a procedure. Its own definition is still open.
const TermPtr& behind_names(const TermPtr& procedure) {
    const TermPtr& inner = unwrapped(procedure);
    if (inner->kind != Kind::Member) return inner;
    const TermPtr& slot = inner->parts[0]->parts[inner->index];
    return slot->kind == Kind::Named ? slot->parts[0] : inner;
}

bool holds_pair(const TermPtr& value) { return value->kind == Kind::Datum && value->value().is_pair(); }

// Only the reader's labels can make a circular list here, and the slow pointer finds one.
bool is_list(Value value) {
    Value slow = value;
    for (bool moves = false; value.is_pair(); moves = !moves) {
        value = value.cdr();
        if (moves) slow = slow.cdr();
        if (slow == value && value.is_pair()) return false;
    }
    return value.is_empty_list();
}

}  // namespace

bool is_compound(const TermPtr& procedure) { return behind_names(procedure)->kind != Kind::Datum; }

TermPtr Rewriter::apply(const Term& call) {
    const TermPtr& procedure = behind_names(call.parts[0]);
    if (procedure->kind == Kind::Datum) return apply_built_in(procedure, call);
    ++calls_;
    return apply_compound(procedure->kind == Kind::Member ? *terms_.definition(*procedure) : *procedure,
                          call);
}

TermPtr Rewriter::apply_compound(const Term& lambda, const Term& call) {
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
    Parts listing{engine_.built_in("list")};
    listing.insert(listing.end(), rest.begin(), rest.end());
    values.push_back(is_normal() && !rest.empty() ? terms_.make(Kind::Call, call.span, std::move(listing))
                                                  : engine_.apply(listing[0], rest, call.span));
    return terms_.substitute(lambda.parts[0], values);
}

// A rule that does not fit gives null. Then the engine gives the base case, or the error.
TermPtr Rewriter::apply_built_in(const TermPtr& procedure, const Term& call) {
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
    return result ? result : engine_.apply(procedure, operands, call.span);
}

TermPtr Rewriter::spread(const Term& call) {
    if (call.parts.size() < 3 || !is_list(call.parts.back()->value())) return nullptr;
    Parts parts(call.parts.begin() + 1, call.parts.end() - 1);
    for (TermPtr& element : engine_.elements_of(call.parts.back()->value()))
        parts.push_back(std::move(element));
    return terms_.make(Kind::Call, call.span, std::move(parts));
}

// Takes one element from each list, as the textbook's definitions do.
TermPtr Rewriter::walk_lists(Treatment treatment, const Term& call) {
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
        visit.push_back(engine_.term_of(parts[index]->value().car()));
        onward[index] = engine_.term_of(parts[index]->value().cdr());
    }
    const auto calling = [&](Parts items) { return terms_.make(Kind::Call, call.span, std::move(items)); };
    if (treatment == Treatment::FoldLeft) onward[2] = calling(visit);
    TermPtr rest = calling(std::move(onward));
    switch (treatment) {
        case Treatment::Map: return calling({engine_.built_in("cons"), calling(visit), rest});
        case Treatment::ForEach: return sequence({calling(visit), rest}, call.span);
        case Treatment::Filter:
            return terms_.make(Kind::If, call.span,
                               {calling(visit), calling({engine_.built_in("cons"), visit[1], rest}), rest});
        case Treatment::FoldRight: visit.push_back(rest); return calling(visit);
        default: return rest;
    }
}

TermPtr Rewriter::force(Value promise, Span span) {
    if (!promise.is(scheme::promise_type) || scheme::Delayed{promise}.is_forced()) return nullptr;
    const TermPtr delayed = engine_.term_of(scheme::Delayed{promise}.content());
    if (delayed->kind != Kind::Lambda) return nullptr;
    return terms_.make(Kind::Forcing, span, {delayed->parts[0], terms_.datum(promise)});
}

}  // namespace triglot::workbench::steps
