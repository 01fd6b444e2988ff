// repeat, while, for and their kin. Each becomes a core::While, with its counters in temporaries.

#include "logo/data/printer.hpp"
#include "logo/lowering/loops.hpp"
#include "logo/lowering/special_forms.hpp"
#include "logo/lowering/statements.hpp"
#include "logo/reader/definition.hpp"

namespace triglot::logo {
namespace {

using core::Binder;
using core::Builder;

Expression* integer(Lowering& lowering, std::int64_t n) {
    return lowering.build.constant({}, Value::small(n));
}

// Runs the last input while `test` is true, counting the rounds in `count`.
Expression* counted_loop(Lowering& lowering, const Node& call, Binder* count, Expression* test) {
    Builder& build = lowering.build;
    const std::size_t calls_before = lowering.opaque_calls();
    Binder* outer = std::exchange(lowering.repeat_count, count);
    Loop loop(lowering, call);
    Expression* body = loop.body(call, call.inputs.size() - 1);
    lowering.repeat_count = outer;

    Expression* advance = increase(lowering, count, integer(lowering, 1));
    if (lowering.opaque_calls() == calls_before) {
        return lowering.let(count, integer(lowering, 0), loop.whole(test, {advance, body}));
    }
    // A procedure that the body calls may ask for `repcount`, so the count also goes in the control state.
    Cell& shared = lowering.context().control.repeat_count;
    Expression* publish = build.assignment({}, Builder::to(shared), lowering.read(count));
    Expression* rounds = loop.whole(test, {advance, publish, body});
    return lowering.let(count, integer(lowering, 0),
                        build.make({}, core::FluidLet{&shared, integer(lowering, 0), rounds}));
}

Expression* lower_repeat(Lowering& lowering, const Node& call, Use use) {
    Binder* count = lowering.build.scratch_binder();
    Binder* total = lowering.build.scratch_binder();
    Expression* times = lowering.input(call, 0);
    const Node& written = call.input(0);
    if (written.kind != Node::Kind::Literal || !written.value.is_small() || written.value.as_small() < 0) {
        times = lowering.call_built_in("%times", call.span, {times});
    }
    Expression* test = lowering.call_built_in("lessp", {}, {lowering.read(count), lowering.read(total)});
    Expression* result = lowering.let(total, times, counted_loop(lowering, call, count, test));
    return lowering.checked(result, Gives::Nothing, call, use);
}

Expression* lower_forever(Lowering& lowering, const Node& call, Use /*use*/) {
    return counted_loop(lowering, call, lowering.build.scratch_binder(),
                        lowering.build.constant({}, Value::boolean(true)));
}

Expression* lower_repcount(Lowering& lowering, const Node& call, Use use) {
    Expression* count = lowering.repeat_count ? lowering.read(lowering.repeat_count)
                                              : lowering.build.variable(
                                                    {}, Builder::to(lowering.context().control.repeat_count));
    return lowering.checked(count, Gives::Value, call, use);
}

// A computed condition that is a list is kept, and run each round. Anything else is computed afresh,
// or `while :n < 3 [...]` would never end.
Expression* loop_condition(Lowering& lowering, const Node& call, std::size_t index, Binder* kept) {
    const Node& node = call.input(index);
    if (node.kind == Node::Kind::Literal) return lowering.condition(call, node);
    Builder& build = lowering.build;
    Expression* is_list = lowering.call_built_in("%pairp", {}, {lowering.read(kept)});
    Expression* compute = build.assignment({}, Builder::to(kept), lowering.input(call, index));
    return build.sequence({}, {build.conditional({}, is_list, build.no_value(), compute),
                               lowering.condition(call, lowering.temporary(kept, node.span))});
}

template <bool GoesOnIf, bool TestsFirst>
Expression* lower_while(Lowering& lowering, const Node& call, Use use) {
    constexpr std::size_t test_index = TestsFirst ? 0 : 1;
    constexpr std::size_t body_index = 1 - test_index;
    Binder* kept_test = lowering.build.scratch_binder();
    Binder* kept_body = lowering.build.scratch_binder();
    const auto is_computed = [&](std::size_t index) { return call.input(index).kind != Node::Kind::Literal; };
    Node& rewritten = lowering.parser.add(call);
    if (is_computed(body_index)) {
        rewritten.inputs[body_index] = &lowering.temporary(kept_body, call.input(body_index).span);
    }

    Expression* test = loop_condition(lowering, call, test_index, kept_test);
    if (!GoesOnIf) test = lowering.call_built_in("%not", {}, {test});
    Loop loop(lowering, call);
    Expression* body = loop.body(rewritten, body_index);
    Expression* result = TestsFirst ? loop.whole(test, {body})
                                    : loop.whole(lowering.build.sequence({}, {body, loop.unless_left(test)}),
                                                 {lowering.build.no_value()});
    if (is_computed(test_index)) result = lowering.let(kept_test, integer(lowering, 0), result);
    if (is_computed(body_index)) result = lowering.let(kept_body, lowering.input(call, body_index), result);
    return lowering.checked(result, Gives::Nothing, call, use);
}

// The names in a control list that another system may lend, such as the `mod` of [i 1 mod :n 7].
std::vector<Value> names_to_borrow(Lowering& lowering, const Node& call) {
    std::vector<Value> names;
    const Value control = call.input(0).value;
    if (!control.is_pair() || !call.span.known()) return names;
    for (const Statement& part : lowering.parse(control.cdr(), call.span)) {
        for (const Value name : part.unknown_names) {
            if (Glossary::lender_of(folded_name(lowering.heap(), name).name(), true)) names.push_back(name);
        }
    }
    return names;
}

Expression* lower_for(Lowering& lowering, const Node& call, Use use) {
    Builder& build = lowering.build;
    const bool is_literal = call.input(0).is_literal_list();
    const std::vector<Value> borrowed = is_literal ? names_to_borrow(lowering, call) : std::vector<Value>();
    if (!is_literal || !borrowed.empty()) {
        Expression* later =
            lowering.call_built_in("%for", call.span, {lowering.input(call, 0), lowering.input(call, 1)});
        if (!borrowed.empty()) {
            Expression* names = build.constant({}, lowering.heap().make_list(borrowed));
            later = build.sequence({}, {lowering.call_built_in("%load.unknown", call.span, {names}), later});
        }
        return lowering.checked(later, Gives::Either, call, use);
    }
    const Value control = call.input(0).value;
    const std::vector<Expression*> range = lower_range(lowering, call, control);
    if (range.size() != 2 && range.size() != 3) {
        // If a name is unknown then that is the real fault, so the parts are evaluated first.
        std::vector<Expression*> steps = range;
        steps.push_back(lowering.call_built_in("%refuse.range", call.span, {build.constant({}, control)}));
        return build.sequence({}, steps);
    }

    Binder* value = build.scratch_binder();
    Binder* limit = build.scratch_binder();
    Binder* step = build.scratch_binder();
    const auto compare = [&](std::string_view relation, Binder* left, Expression* right) {
        return lowering.call_built_in(relation, {}, {lowering.read(left), right});
    };
    Expression* stride = range.size() == 3
                             ? range[2]
                             : build.conditional({}, compare("greaterp", value, lowering.read(limit)),
                                                 integer(lowering, -1), integer(lowering, 1));
    Expression* test = build.conditional({}, compare("lessp", step, integer(lowering, 0)),
                                         compare("greaterequalp", value, lowering.read(limit)),
                                         compare("lessequalp", value, lowering.read(limit)));

    const Symbol name = folded_name(lowering.heap(), bare_name(lowering.heap(), control.car()));
    const Span name_span = span_of(control.car()).or_else(call.span);
    Loop loop(lowering, call);
    Expression* rounds =
        loop.whole(test, {lowering.assign(name, name_span, lowering.read(value)), loop.body(call, 1),
                          increase(lowering, value, lowering.read(step))});
    Binder* variable = build.named_binder(lowering.context().workspace.variable(name), name_span);
    Expression* result =
        build.let(call.span, core::LetKind::Parallel, {variable}, {lowering.read(value)}, rounds);
    result = lowering.let(value, range[0], lowering.let(limit, range[1], lowering.let(step, stride, result)));
    return lowering.checked(result, Gives::Nothing, call, use);
}

constexpr SpecialForm loop_form_declarations[] = {
    form("repeat times instructions", "Runs the instructions that many times.", exactly(2), lower_repeat)
        .runs_from(1),
    form("forever instructions", "Runs the instructions until stop, output or throw ends them.", exactly(1),
         lower_forever)
        .runs_from(0),
    form("repcount", "The round of the innermost repeat or forever, from 1; or -1 outside any.", exactly(0),
         lower_repcount),
    form("while condition instructions", "Runs the instructions as long as the condition, a list, is true.",
         exactly(2), lower_while<true, true>),
    form("until condition instructions", "Runs the instructions as long as the condition, a list, is false.",
         exactly(2), lower_while<false, true>),
    form("do.while instructions condition", "Like while, but tests after each round.", exactly(2),
         lower_while<true, false>),
    form("do.until instructions condition", "Like until, but tests after each round.", exactly(2),
         lower_while<false, false>),
    form("for control instructions",
         "Runs the instructions for each value of a local variable. The control is [name start limit step], "
         "and the step is optional.",
         exactly(2), lower_for)
        .runs_from(0),
};

}  // namespace

Expression* Loop::body(const Node& call, std::size_t input) {
    LoopExit* outer = std::exchange(lowering_.loop_exit, &exit_);
    Expression* result = lowering_.run_input(call, input, Use::command());
    lowering_.loop_exit = outer;
    return result;
}

Expression* Loop::unless_left(Expression* test) const {
    if (exit_.flag == nullptr) return test;
    Builder& build = lowering_.build;
    return build.conditional({}, lowering_.read(exit_.flag), build.constant({}, Value::boolean(false)), test);
}

Expression* Loop::whole(Expression* test, core::Items<Expression*> steps) const {
    Builder& build = lowering_.build;
    Expression* rounds = build.make(span_, core::While{unless_left(test), build.sequence({}, steps)});
    if (exit_.flag != nullptr)
        rounds = lowering_.let(exit_.flag, build.constant({}, Value::boolean(false)), rounds);
    return build.sequence({}, {rounds, build.no_value()});
}

Expression* increase(Lowering& lowering, Binder* counter, Expression* step) {
    return lowering.build.assignment({}, Builder::to(counter),
                                     lowering.call_built_in("sum", {}, {lowering.read(counter), step}));
}

std::vector<Expression*> lower_range(Lowering& lowering, const Node& call, Value control) {
    std::vector<Expression*> range;
    if (!control.is_pair() || !is_word(control.car())) return range;
    lowering.lists_read.push_back(control);
    const Use use = Use::input_to(call.name);
    for (const Statement& part : lowering.parse(control.cdr(), call.span)) {
        const Node& node = *part.node;
        Expression* value = node.is_literal_list() ? lower_instructions(lowering, node.value, call, use)
                                                   : lowering.lower(node, use);
        range.push_back(lowering.call_built_in("%bound", node.span, {value}));
    }
    return range;
}

std::span<const SpecialForm> loop_forms() { return loop_form_declarations; }

}  // namespace triglot::logo
