// XLogo's loops, its `stop`, which ends only the innermost of them, and its colour words.

#include <cmath>

#include "logo/lowering/loops.hpp"
#include "logo/other_logos/tables.hpp"
#include "logo/other_logos/xlogo_colours.hpp"
#include "logo/primitives/graphics.hpp"
#include "logo/primitives/members.hpp"

namespace triglot::logo {
namespace {

using core::Binder;

Expression* lower_stop(Lowering& lowering, const Node& call, Use /*use*/) {
    core::Builder& build = lowering.build;
    LoopExit* exit = lowering.loop_exit;
    if (exit == nullptr) return build.make(call.span, core::Exit{build.no_value(call.span)});
    if (exit->uses++ == 0) exit->flag = build.scratch_binder();
    Expression* set =
        build.assignment(call.span, core::Builder::to(exit->flag), build.constant({}, Value::boolean(true)));
    return build.sequence({}, {set, build.no_value()});
}

// A loop's variable. If its name is written out, it lasts for the loop; if not, for the procedure.
struct LoopVariable {
    Value written;         // A word, or else Value().
    Expression* computed;  // Gives the name, if it is not written.
};

// Runs the last input while `test` is true, with the variable set to `value` and `advance` after each round.
Expression* lower_rounds(Lowering& lowering, const Node& call, LoopVariable variable, Expression* test,
                         Expression* value, Expression* advance) {
    Loop loop(lowering, call);
    Expression* body = loop.body(call, call.inputs.size() - 1);
    if (variable.computed != nullptr)
        return loop.whole(test, {lowering.call_built_in("localmake", call.span, {variable.computed, value}),
                                 body, advance});
    const Symbol name = folded_name(lowering.heap(), bare_name(lowering.heap(), variable.written));
    const Span place = span_of(variable.written).or_else(call.span);
    Binder* binder = lowering.build.named_binder(lowering.context().workspace.variable(name), place);
    return lowering.build.let(call.span, core::LetKind::Parallel, {binder},
                              {lowering.build.constant({}, Value::small(0))},
                              loop.whole(test, {lowering.assign(name, place, value), body, advance}));
}

// XLogo counts in decimals, so [x 0 1 0.1] reaches 1 exactly. Here the rounds are counted, and rounding is
// hidden.
constexpr double decimal_places = 1e10;

constexpr Primitive last_round =
    primitive("for start limit step", "", [](Call& call, Real start, Real limit, Real step) {
        if (step.value == 0) return Value::small(-1);
        return from_real(call.heap(),
                         std::floor((limit.value - start.value) / step.value + 1 / decimal_places));
    });

constexpr Primitive value_in_round =
    primitive("for start step round", "", [](Call& call, Real start, Real step, Real round) {
        const double value = start.value + step.value * round.value;
        return from_real(call.heap(),
                         std::abs(value) < 1e5 ? std::round(value * decimal_places) / decimal_places : value);
    });

constexpr Primitive part_of_control =
    primitive("for control index", "", [](Call& call, List control, Whole index) {
        const std::vector<Value> parts = to_vector(members_of(call, control.value));
        if (parts.size() != 3 && parts.size() != 4)
            call.wrong_type(control.value, "a name, a start, a limit and perhaps a step, as in [i 1 10 2]");
        return index.value < std::ssize(parts) ? parts[to_size(index.value)] : Value::small(1);
    });

// Programs make the control with (list "i 1 :n), since XLogo evaluates nothing in brackets.
bool is_written_out(const Node& control) {
    return control.kind == Node::Kind::Call && control.procedure->primitive != nullptr &&
           control.procedure->primitive->name() == "list" &&
           (control.inputs.size() == 3 || control.inputs.size() == 4) && control.input(0).is_literal_word();
}

// Numbers are taken as they stand, since to parse [i 7 0 -1] would subtract.
std::vector<Expression*> literal_range(Lowering& lowering, const Node& call, Value control) {
    std::vector<Expression*> range;
    if (!control.is_pair() || !is_word(control.car())) return range;
    constexpr std::size_t too_many = 4;
    for (Value rest = control.cdr(); rest.is_pair() && range.size() < too_many; rest = rest.cdr()) {
        const std::optional<Value> number = number_of(lowering.heap(), rest.car());
        if (!number) return lower_range(lowering, call, control);
        range.push_back(lowering.build.constant(call.span, *number));
    }
    lowering.lists_read.push_back(control);
    return range;
}

// Berkeley Logo's `for` counts down to a lower limit. This one does so only if the step is negative.
Expression* lower_for(Lowering& lowering, const Node& call, Use use) {
    core::Builder& build = lowering.build;
    const auto number = [&](std::int64_t value) { return build.constant({}, Value::small(value)); };
    const Node& control = call.input(0);
    Binder* kept = build.scratch_binder();
    Expression* whole_control = number(0);
    LoopVariable variable{};
    std::vector<Expression*> range;
    if (control.is_literal_list()) range = literal_range(lowering, call, control.value);
    if (range.size() == 2 || range.size() == 3) {
        variable.written = control.value.car();
    } else if (is_written_out(control)) {
        variable.written = control.input(0).value;
        for (std::size_t index = 1; index < control.inputs.size(); ++index)
            range.push_back(lowering.input(control, index));
    } else {
        const auto part = [&](int index) {
            return call_primitive(lowering, part_of_control, call.span, {lowering.read(kept), number(index)});
        };
        whole_control = lowering.input(call, 0);
        variable.computed = part(0);
        range = {part(1), part(2), part(3)};
    }
    if (range.size() == 2) range.push_back(number(1));

    const auto [start, limit, step, last, round] =
        std::array{build.scratch_binder(), build.scratch_binder(), build.scratch_binder(),
                   build.scratch_binder(), build.scratch_binder()};
    Expression* result =
        lower_rounds(lowering, call, variable,
                     lowering.call_built_in("lessequalp", {}, {lowering.read(round), lowering.read(last)}),
                     call_primitive(lowering, value_in_round, call.span,
                                    {lowering.read(start), lowering.read(step), lowering.read(round)}),
                     increase(lowering, round, number(1)));
    Expression* count = call_primitive(lowering, last_round, call.span,
                                       {lowering.read(start), lowering.read(limit), lowering.read(step)});
    result = lowering.let(last, count, lowering.let(round, number(0), result));
    result =
        lowering.let(start, range[0], lowering.let(limit, range[1], lowering.let(step, range[2], result)));
    return lowering.checked(lowering.let(kept, whole_control, result), Gives::Nothing, call, use);
}

constexpr Primitive members_to_visit =
    primitive("foreach data", "", [](Call& call, WordOrList data) { return members_of(call, data.value); });

Expression* lower_foreach(Lowering& lowering, const Node& call, Use use) {
    Binder* name = lowering.build.scratch_binder();
    Binder* rest = lowering.build.scratch_binder();
    const auto of_rest = [&](std::string_view selector) {
        return lowering.call_built_in(selector, {}, {lowering.read(rest)});
    };
    const bool is_written = call.input(0).is_literal_word();
    const LoopVariable variable{call.input(0).value, is_written ? nullptr : lowering.read(name)};
    Expression* rounds =
        lower_rounds(lowering, call, variable, of_rest("%pairp"), of_rest("first"),
                     lowering.build.assignment({}, core::Builder::to(rest), of_rest("butfirst")));
    rounds = lowering.let(
        rest, call_primitive(lowering, members_to_visit, call.span, {lowering.input(call, 1)}), rounds);
    return lowering.checked(lowering.let(name, lowering.input(call, 0), rounds), Gives::Nothing, call, use);
}

Expression* lower_fill_polygon(Lowering& lowering, const Node& call, Use use) {
    Expression* colour = lowering.call_built_in("pencolor", call.span, {});
    Expression* fill = lowering.call_built_in("filled", call.span, {colour, lowering.input(call, 0)});
    return lowering.checked(fill, Gives::Either, call, use);
}

Expression* lower_colour(Lowering& lowering, const Node& call, Use use) {
    const Value list = list_of_rgb(lowering.heap(), xlogo_colour_named(call.procedure->built_in_name.name()));
    return lowering.checked(lowering.build.constant(call.span, list), Gives::Value, call, use);
}

constexpr SpecialForm xlogo_form_declarations[] = {
    form("stop", "Ends the innermost loop that it is written in, or else the procedure.", exactly(0),
         lower_stop),
    form("for control instructions",
         "Runs the instructions for each value of a local variable. The control is [name start limit step], "
         "and the "
         "step is 1 unless it is given.",
         exactly(2), lower_for)
        .runs_from(1),
    form("foreach name data instructions",
         "Runs the instructions with the variable set to each member of the data.", exactly(3), lower_foreach)
        .runs_from(2),
    form("fillpolygon instructions", "Runs the instructions, and fills the shape that the turtle walks.",
         exactly(1), lower_fill_polygon),
    form(colour_words, "That colour's red, green and blue.", exactly(0), lower_colour),
};

}  // namespace

std::span<const SpecialForm> xlogo_forms() { return xlogo_form_declarations; }

}  // namespace triglot::logo
