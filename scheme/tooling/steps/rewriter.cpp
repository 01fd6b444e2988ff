#include "scheme/tooling/steps/rewriter.hpp"

#include "common/text/counts.hpp"
#include "scheme/tooling/steps/notation.hpp"

namespace triglot::scheme::steps {
namespace {

constexpr std::size_t deepest_callbacks = 100;  // Each is a run of the engine inside another.

// Copies the term first if anything else can see it.
void set_part(Terms& terms, TermPtr& term, std::size_t index, TermPtr part) {
    if (term.use_count() == 1) {
        term->parts[index] = std::move(part);
    } else {
        term = terms.with_part(*term, index, std::move(part));
    }
}

}  // namespace

Rewriter::Rewriter(EngineBridge& bridge, RewritingListener& listener, EvaluationOrder order,
                   std::function<bool(std::string_view)> is_global_name)
    : bridge_(bridge),
      terms_(bridge.terms()),
      listener_(listener),
      order_(order),
      globals_(bridge),
      rules_(bridge, globals_, order.is_normal, std::move(is_global_name)) {
    bridge.on_callback = [this](TermPtr call) {
        if (++callbacks_ > deepest_callbacks) {
            throw Error(ErrorKind::TooLarge, "steps cannot follow recursion through a built-in more than " +
                                                 with_commas(deepest_callbacks) + " deep");
        }
        const StackGuard guard(bridge_.interpreter().nesting(), {});
        TermPtr value = normalise(std::move(call), nullptr);
        --callbacks_;
        return value;
    };
}

TermPtr Rewriter::evaluate(TermPtr term, bool is_shown) {
    // Only a definition can keep an internal procedure, so after anything else their names are free again.
    const bool is_definition = term->kind == Kind::Define;
    Rules::NameCounts before = rules_.internal_names;
    TermPtr result = normalise(std::move(term), is_shown ? &listener_ : nullptr);
    if (!is_definition) rules_.internal_names = std::move(before);
    return result;
}

TermPtr Rewriter::normalise(TermPtr term, RewritingListener* listener) {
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
            rules_.define(*focus.term);
            return focus.term;
        } else if (TermPtr tidied = rules_.tidy(focus.term, listener)) {
            focus.term = std::move(tidied);
        } else {
            count_step(focus);
            const bool is_call = focus.term->kind == Kind::Call;
            const bool calls_compound = is_call && is_compound(focus.term->parts[0]);
            const bool has_waited = is_call && calls_before != calls_;
            if (listener != nullptr) {
                listener->on_step({[this, focus] { return line_of(bridge_, focus); }, focus.depth(),
                                   calls_compound || has_waited || focus.term->kind == Kind::Do});
            }
            if (calls_compound) ++calls_;
            focus.term = rules_.rewrite(*focus.term, listener);
            calls_before = calls_;
        }
    }
}

// The part that must become a value before the term can be rewritten. This is the order of evaluation.
std::optional<std::size_t> Rewriter::unfinished_part(TermPtr& term) {
    const auto among = [&](std::size_t begin, std::size_t end) -> std::optional<std::size_t> {
        const bool backwards = order_.is_right_to_left;
        for (std::size_t count = begin; count < end; ++count) {
            const std::size_t index = backwards ? end - 1 - (count - begin) : count;
            if (!settle(term, index)) return index;
        }
        return std::nullopt;
    };
    const std::size_t size = term->parts.size();
    switch (term->kind) {
        case Kind::Call:
            if (!order_.is_normal) return among(0, size);
            if (!settle(term, 0)) return 0;
            return is_compound(term->parts[0]) ? std::nullopt : among(1, size);
        case Kind::Let:
        case Kind::Do: return order_.is_normal ? std::nullopt : among(0, term->outer_parts());
        case Kind::Define:
            return order_.delays_definitions && !value_now(term->parts[1]) ? std::nullopt : among(1, 2);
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

// Whether the part is a value. If it is the name of one, the value takes its place.
bool Rewriter::settle(TermPtr& term, std::size_t index) {
    TermPtr value = value_now(term->parts[index]);
    if (!value) return false;
    if (value != term->parts[index]) set_part(terms_, term, index, std::move(value));
    return true;
}

// Null if the term needs a step. The name of a procedure, or of a constant such as nil, needs none.
TermPtr Rewriter::value_now(const TermPtr& term) {
    if (term->kind == Kind::Global) {
        const TermPtr& value = globals_.find(*term);
        const bool keeps_name =
            value && value->name == term->name && (value->kind == Kind::Named || value->kind == Kind::Datum);
        return keeps_name ? value : nullptr;
    }
    return term->kind == Kind::Datum || is_procedure(*term) ? term : nullptr;
}

void Rewriter::count_step(const Focus& redex) {
    Interpreter& interpreter = bridge_.interpreter();
    poll_limits();
    listener_.count_step(redex.term->span);
    ++steps_;
    constexpr std::uint64_t steps_between_checks = 64;
    if (steps_ % steps_between_checks != 0) return;
    const Heap& heap = interpreter.heap();
    if (terms_.bytes_in_use() + bridge_.bytes_in_use() > heap.limit()) {
        throw Error(ErrorKind::MemoryLimit,
                    "out of memory; the limit is " + std::to_string(heap.limit() >> 20) + " MiB",
                    redex.term->span)
            .with_note("the expression has " + counted(redex.depth(), "operation") +
                       " waiting; --memory-limit allows more");
    }
}

}  // namespace triglot::scheme::steps
