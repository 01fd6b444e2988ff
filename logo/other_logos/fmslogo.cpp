// FMSLogo's common procedures, with its several turtles.

#include <cmath>

#include "logo/other_logos/tables.hpp"
#include "logo/primitives/graphics.hpp"
#include "logo/primitives/members.hpp"

namespace triglot::logo {
namespace {

void set_active_area(const Call& call, Value area) {
    const auto edges = numbers_in(call, area);
    if (!edges || edges->size() != 4 || !((*edges)[0] < (*edges)[2] && (*edges)[1] < (*edges)[3]))
        call.wrong_type(area, "a list of four numbers: left, bottom, right and top");
    turtle_of(call).set_frame({{(*edges)[0], (*edges)[1]}, {(*edges)[2], (*edges)[3]}});
}

Value active_area(const Call& call) {
    const turtle::Box box = turtle_of(call).drawing().frame().value_or(turtle_of(call).canvas().box());
    return list_of_numbers(call.heap(), std::array{box.low.x, box.low.y, box.high.x, box.high.y});
}

void set_label_font(const Call& call, Value font) {
    const std::vector<Value> parts = to_vector(members_of(call, font));
    if (parts.size() < 2 || !is_numeric(parts[1]))
        call.wrong_type(font, "a list that starts with a font's name and its height");
    turtle_of(call).set_label_height(std::abs(to_real(call, parts[1])));
}

constexpr Primitive fmslogo_declarations[] = {
    primitive("turtle", "The number of the turtle that obeys.",
              [](Call& call) { return Value::small(turtle_of(call).selected_turtle()); }),
    primitive("turtles", "The highest number that any turtle has.",
              [](Call& call) { return Value::small(turtle_of(call).turtle_numbers().back()); }),
    turtle_primitive("clearturtles", "Dismisses every turtle but number 0.",
                     [](Call& call) {
                         turtle_of(call).select_turtle(0);
                         for (const int number : turtle_of(call).turtle_numbers())
                             turtle_of(call).dismiss_turtle(number);
                     }),
    turtle_primitive("setactivearea edges",
                     "Makes the picture show just this rectangle, [left bottom right top].",
                     [](Call& call, Value edges) { set_active_area(call, edges); }),
    turtle_primitive("activearea", "The rectangle that setactivearea set, or else the canvas.",
                     [](Call& call) -> Value { return active_area(call); }),
    turtle_primitive("pennormal", "Lowers the pen, and makes it draw.",
                     [](Call& call) {
                         turtle_of(call).pen().set_mode(turtle::PenMode::Paint);
                         turtle_of(call).pen().set_down(true);
                     }),
    turtle_primitive("circle2 radius", "Walks the turtle round a circle whose centre is to its right.",
                     [](Call& call, Real radius) { turtle_of(call).walk_arc(360, radius.value); }),
    turtle_primitive("distancexy x y", "How far the turtle is from a position.",
                     [](Call& call, Real x, Real y) -> Value {
                         return from_real(call.heap(), turtle_of(call).distance_to({x.value, y.value}));
                     }),
    turtle_primitive(
        "screencolor", "The colour of the paper.",
        [](Call& call) -> Value { return from_colour(call.heap(), turtle_of(call).background()); }),
    turtle_primitive("pixel", "The red, green and blue under the turtle, each up to 255.",
                     [](Call& call) -> Value {
                         return list_of_rgb(call.heap(),
                                            turtle_of(call).colour_at(turtle_of(call).position()));
                     }),
    turtle_primitive("setlabelfont font",
                     "Sets the height of label's letters, from a list such as [[Arial] -20].",
                     [](Call& call, List font) { set_label_font(call, font.value); }),
    primitive(
        "timemilli", "The milliseconds since Logo started.",
        [](Call& call) { return from_real(call.heap(), std::floor(call.host().seconds_running() * 1000)); }),
    primitive("yield|noyield", "Does nothing, because there is no window to keep alive.", [](Call&) {}),
};

// Gives the number of asks that are now open.
constexpr Primitive begin_ask = turtle_primitive("ask number", "", [](Call& call, Real number) -> Value {
    const int before = turtle_of(call).selected_turtle();
    turtle_of(call).select_turtle(number.value);
    std::vector<int>& earlier = context_of(call).turtles_before_asks;
    earlier.push_back(before);
    return Value::small(std::ssize(earlier));
});

// However the instructions end, the next use of the turtle brings back the earlier one: see turtle_of.
Expression* lower_ask(Lowering& lowering, const Node& call, Use use) {
    Expression* count = call_primitive(lowering, begin_ask, call.span, {lowering.input(call, 0)});
    return lowering.build.make(call.span, core::FluidLet{&lowering.context().control.open_asks, count,
                                                         lowering.run_input(call, 1, use)});
}

Expression* lower_sort(Lowering& lowering, const Node& call, Use use) {
    Expression* data = lowering.input(call, 0);
    Expression* order =
        call.inputs.size() > 1 ? lowering.input(call, 1) : lowering.build.constant({}, Value::empty_list());
    return lowering.checked(lowering.call_built_in("%sort", call.span, {data, order}), Gives::Value, call,
                            use);
}

Expression* lower_colour_word(Lowering& lowering, const Node& call, Use use) {
    const Value word = make_word(lowering.heap(), call.procedure->built_in_name.name());
    return lowering.checked(lowering.build.constant(call.span, word), Gives::Value, call, use);
}

constexpr SpecialForm fmslogo_form_declarations[] = {
    form("ask number instructions", "Has that turtle run the instructions, and outputs what they output.",
         exactly(2), lower_ask)
        .runs_from(1),
    form("sort list template",
         "The list in order: numbers by size, and words as beforep has them. A template of two slots gives "
         "another order.",
         {1, 1, 2}, lower_sort),
    form(colour_words, "That colour's name, so that it needs no quotation mark.", exactly(0),
         lower_colour_word),
};

}  // namespace

Primitives fmslogo_primitives() { return fmslogo_declarations; }
std::span<const SpecialForm> fmslogo_forms() { return fmslogo_form_declarations; }

}  // namespace triglot::logo
