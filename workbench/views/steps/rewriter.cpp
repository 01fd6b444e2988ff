#include "workbench/views/steps/rewriter.hpp"

#include "common/text/counts.hpp"
#include "workbench/views/watched_run.hpp"

namespace triglot::workbench::steps {
namespace {

constexpr std::size_t deepest_call_backs = 100;  // Each is a run of the machine inside another.

// Copies the term first if anything else can see it.
void set_part(Terms& terms, TermPtr& term, std::size_t index, TermPtr part) {
    if (term.use_count() == 1) {
        term->parts[index] = std::move(part);
    } else {
        term = terms.with_part(*term, index, std::move(part));
    }
}

}  // namespace

Rewriter::Rewriter(Engine& engine, Settings settings)
    : engine_(engine), terms_(engine.terms()), settings_(std::move(settings)) {
    engine.on_call_back = [this](TermPtr call) {
        if (++call_backs_ > deepest_call_backs) {
            throw Error(ErrorKind::TooLarge, "steps cannot follow recursion through a built-in more than " +
                                                 with_commas(deepest_call_backs) + " deep");
        }
        const StackGuard guard(engine_.interpreter().nesting(), {});
        TermPtr value = normalise(std::move(call), nullptr);
        --call_backs_;
        return value;
    };
}

TermPtr Rewriter::evaluate(TermPtr term, Listener* listener) {
    // Only a definition can keep an internal procedure, so after anything else their names are free again.
    const bool is_definition = term->kind == Kind::Define;
    Counts before = groups_by_name_;
    TermPtr result = normalise(std::move(term), listener);
    if (!is_definition) groups_by_name_ = std::move(before);
    return result;
}

TermPtr Rewriter::normalise(TermPtr term, Listener* listener) {
    Focus focus{std::move(term)};
    std::uint64_t calls_before = calls_;
    while (true) {
        if (TermPtr value = value_now(focus.term)) {
            if (!focus.context) return value;
            const Context::Pointer context = std::move(focus.context);
            focus = {terms_.with_part(*context->term, context->hole, std::move(value)), context->outer};
            calls_before = context->calls_before;
        } else if (const auto index = unfinished_part(focus.term)) {
            TermPtr part = focus.term->parts[*index];
            set_part(terms_, focus.term, *index, nullptr);
            focus.context = std::make_shared<Context>(std::move(focus.term), *index, std::move(focus.context),
                                                      calls_before);
            focus.term = std::move(part);
            calls_before = calls_;
        } else if (focus.term->kind == Kind::Define && focus.term->parts[0]->kind == Kind::Global) {
            define(*focus.term);
            return focus.term;
        } else if (TermPtr tidied = tidy(focus.term, listener)) {
            focus.term = std::move(tidied);
        } else {
            count_step(focus);
            const bool is_landmark = focus.term->kind == Kind::Do ||
                                     (focus.term->kind == Kind::Call &&
                                      (calls_before != calls_ || is_compound(focus.term->parts[0])));
            if (listener != nullptr) listener->on_redex(focus, is_landmark);
            focus.term = rewrite(*focus.term, listener);
            calls_before = calls_;
        }
    }
}

// The part that must become a value before the term can be rewritten. This is the order of evaluation.
std::optional<std::size_t> Rewriter::unfinished_part(TermPtr& term) {
    const auto among = [&](std::size_t begin, std::size_t end) -> std::optional<std::size_t> {
        const bool backwards = settings_.scheme.operands == scheme::OperandOrder::RightToLeft;
        for (std::size_t count = begin; count < end; ++count) {
            const std::size_t index = backwards ? end - 1 - (count - begin) : count;
            if (!settle(term, index)) return index;
        }
        return std::nullopt;
    };
    const std::size_t size = term->parts.size();
    switch (term->kind) {
        case Kind::Call:
            if (!is_normal()) return among(0, size);
            if (!settle(term, 0)) return 0;
            return is_compound(term->parts[0]) ? std::nullopt : among(1, size);
        case Kind::Let:
        case Kind::Do: return is_normal() ? std::nullopt : among(0, term->outer_parts());
        case Kind::Define: return is_lazy() && !value_now(term->parts[1]) ? std::nullopt : among(1, 2);
        case Kind::And:
        case Kind::Or:
        case Kind::Sequence: return among(0, size > 1 ? 1 : 0);
        case Kind::Cond: return among(0, size > 0 && term->parts[0]->kind != Kind::Else ? 1 : 0);
        case Kind::If:
        case Kind::When:
        case Kind::Unless:
        case Kind::Case:
        case Kind::Stream:
        case Kind::Forcing: return among(0, 1);
        default: return std::nullopt;
    }
}

bool Rewriter::settle(TermPtr& term, std::size_t index) {
    TermPtr value = value_now(term->parts[index]);
    if (!value) return false;
    if (value != term->parts[index]) set_part(terms_, term, index, std::move(value));
    return true;
}

// Null if the term needs a step. The name of a procedure, or of a constant such as nil, needs none.
TermPtr Rewriter::value_now(const TermPtr& term) {
    if (term->kind == Kind::Global) {
        const TermPtr& value = global(term->name);
        const bool keeps_name =
            value && value->name == term->name && (value->kind == Kind::Named || value->kind == Kind::Datum);
        return keeps_name ? value : nullptr;
    }
    return term->kind == Kind::Datum || is_procedure(*term) ? term : nullptr;
}

const TermPtr& Rewriter::global(Symbol name) {
    TermPtr& value = globals_[name];
    if (!value) value = engine_.global(name);
    return value;
}

void Rewriter::count_step(const Focus& redex) {
    Interpreter& interpreter = engine_.interpreter();
    interpreter.poll();
    if (steps_ == settings_.max_steps) {
        throw Error(ErrorKind::StepLimit, "stopped after " + counted(steps_, "step"), redex.term->span)
            .with_note("it may never end; --max-steps allows more");
    }
    ++steps_;
    constexpr std::uint64_t steps_between_checks = 64;
    if (steps_ % steps_between_checks != 0) return;
    const Heap& heap = interpreter.heap();
    if (terms_.bytes_in_use() + engine_.bytes_in_use() > heap.limit()) {
        throw Error(ErrorKind::MemoryLimit,
                    "out of memory; the limit is " + std::to_string(heap.limit() >> 20) + " MiB",
                    redex.term->span)
            .with_note("the expression has " + counted(redex.depth(), "operation") +
                       " waiting; --memory-limit allows more");
    }
}

}  // namespace triglot::workbench::steps
