// Primitives for the pen, for colours, and for filling.
#include "logo/primitives/graphics.hpp"
#include "logo/primitives/members.hpp"
#include "logo/primitives/tables.hpp"

namespace triglot::logo {
namespace {

using turtle::PenMode;

constexpr std::string_view mode_names[] = {"paint", "erase", "reverse"};  // In the order of PenMode.

void lower_pen(const Call& call, PenMode mode) {
    turtle_of(call).pen().set_mode(mode);
    turtle_of(call).pen().set_down(true);
}

Value pen_mode(const Call& call) {
    return make_word(call.heap(), mode_names[static_cast<std::size_t>(turtle_of(call).pen().mode())]);
}

Value pen_size(const Call& call) {
    return list_of_two(call.heap(), turtle_of(call).pen().width(), turtle_of(call).pen().width());
}

void set_pen_size(const Call& call, Value size) {
    if (is_numeric(size)) {
        turtle_of(call).pen().set_width(to_real(call, size));
        return;
    }
    const auto sizes = numbers_in(call, size);
    if (!sizes || sizes->empty() || sizes->size() > 2) call.wrong_type(size, "a number, or a list of two");
    turtle_of(call).pen().set_width(sizes->front());
}

Value pen_pattern(const Call& call) { return list_of_numbers(call.heap(), turtle_of(call).pen().pattern()); }

void set_pen_pattern(const Call& call, Value pattern) {
    const auto dashes = numbers_in(call, pattern);
    if (!dashes) call.wrong_type(pattern, "a list of lengths: a dash, a gap, and so on");
    turtle_of(call).pen().set_pattern(*dashes);
}

void set_pen(const Call& call, Value list) {
    const std::vector<Value> parts = to_vector(members_of(call, list));
    const auto word_at = [&](std::size_t index) {
        return parts.size() == 5 && is_word(parts[index]) ? folded_name(call.heap(), parts[index]).name()
                                                          : "";
    };
    const auto* mode = std::find(std::begin(mode_names), std::end(mode_names), word_at(1));
    if ((word_at(0) != "pendown" && word_at(0) != "penup") || mode == std::end(mode_names)) {
        call.wrong_type(list, "a list like the one that pen outputs");
    }
    const turtle::Colour colour = to_colour(call, parts[3]);
    set_pen_size(call, parts[2]);
    set_pen_pattern(call, parts[4]);
    turtle_of(call).pen().set_colour(colour);
    turtle_of(call).pen().set_mode(static_cast<PenMode>(mode - std::begin(mode_names)));
    turtle_of(call).pen().set_down(word_at(0) == "pendown");
}

Value with_values_of_variables(const Call& call, Value colour) {
    if (!is_list(colour)) return colour;
    std::vector<Value> parts = to_vector(members_of(call, colour));
    for (Value& part : parts) {
        if (!names_variable(part)) continue;
        const Symbol name = fold_name(call.heap(), WordObject{part}.text().substr(1));
        const Value value = call.interpreter().lookup(workspace_of(call).variable(name));
        if (!value.is_marker()) part = value;
    }
    return call.heap().make_list(parts);
}

constexpr Primitive pen_declarations[] = {
    turtle_primitive("pendown|pd", "Lowers the pen, so that moving draws.",
                     [](Call& call) { turtle_of(call).pen().set_down(true); }),
    turtle_primitive("penup|pu", "Lifts the pen.", [](Call& call) { turtle_of(call).pen().set_down(false); }),
    turtle_primitive("penpaint|ppt", "Lowers the pen, and makes it draw.",
                     [](Call& call) { lower_pen(call, PenMode::Paint); }),
    turtle_primitive("penerase|pe", "Lowers the pen, and makes it erase.",
                     [](Call& call) { lower_pen(call, PenMode::Erase); }),
    turtle_primitive("penreverse|px", "Lowers the pen, and makes it invert what is under it.",
                     [](Call& call) { lower_pen(call, PenMode::Reverse); }),
    turtle_primitive("pendownp|pendown?", "Whether the pen is down.",
                     [](Call& call) { return turtle_of(call).pen().is_down(); }),
    turtle_primitive("penmode", "paint, erase or reverse.",
                     [](Call& call) -> Value { return pen_mode(call); }),
    turtle_primitive("setpensize|setwidth|setpenwidth|penwidth size", "Sets the width of the pen.",
                     [](Call& call, Value size) { set_pen_size(call, size); }),
    turtle_primitive("pensize", "The width of the pen, twice, in a list.",
                     [](Call& call) -> Value { return pen_size(call); }),
    turtle_primitive("setpenpattern lengths",
                     "Makes the pen draw dashes: so many steps on, so many off, and so on. [] is solid.",
                     [](Call& call, Value pattern) { set_pen_pattern(call, pattern); }),
    turtle_primitive("penpattern", "The list that setpenpattern was given.",
                     [](Call& call) -> Value { return pen_pattern(call); }),
    turtle_primitive(
        "setpencolor|setpc|setcolor colour",
        "Sets the pen's colour: a number, a name, #rrggbb, or a list of red, green and blue.",
        [](Call& call, Value colour) { turtle_of(call).pen().set_colour(to_colour(call, colour)); }),
    turtle_primitive("color colour", "Like setpencolor, but a list may name variables: [:red :green 0].",
                     [](Call& call, Value colour) {
                         turtle_of(call).pen().set_colour(
                             to_colour(call, with_values_of_variables(call, colour)));
                     }),
    turtle_primitive(
        "pencolor|pc", "The pen's colour, in the form in which it was set.",
        [](Call& call) -> Value { return from_colour(call.heap(), turtle_of(call).pen().colour()); }),
    turtle_primitive("pen", "A list of all the pen's settings, for setpen.",
                     [](Call& call) -> Value {
                         Heap& heap = call.heap();
                         const Value position =
                             make_word(heap, turtle_of(call).pen().is_down() ? "pendown" : "penup");
                         const Value colour = from_colour(heap, turtle_of(call).pen().colour());
                         return heap.make_list(
                             std::array{position, pen_mode(call), pen_size(call), colour, pen_pattern(call)});
                     }),
    turtle_primitive("setpen settings", "Restores the settings that pen output.",
                     [](Call& call, List settings) { set_pen(call, settings.value); }),
    turtle_primitive(
        "setbackground|setbg|setscreencolor|setsc colour", "Sets the colour of the paper.",
        [](Call& call, Value colour) { turtle_of(call).set_background(to_colour(call, colour)); }),
    turtle_primitive(
        "background|bg", "The colour of the paper.",
        [](Call& call) -> Value { return from_colour(call.heap(), turtle_of(call).background()); }),
    turtle_primitive("setpalette number colour", "Sets what a colour number means, from 8 up.",
                     [](Call& call, Real number, Value colour) {
                         turtle_of(call).set_palette(number.value, to_colour(call, colour));
                     }),
    turtle_primitive("palette number", "The red, green and blue of a colour number.",
                     [](Call& call, Real number) -> Value {
                         return list_of_numbers(call.heap(), turtle_of(call).palette(number.value));
                     }),
    turtle_primitive(
        "fill",
        "Floods the region around the turtle with the pen's colour, or the one given to setfloodcolor.",
        [](Call& call) { turtle_of(call).fill(); }),
    turtle_primitive(
        "setfloodcolor|setfc colour", "Sets the colour that fill uses.",
        [](Call& call, Value colour) { turtle_of(call).set_flood_colour(to_colour(call, colour)); }),
    turtle_primitive("setpixel colour", "Colours the point under the turtle.",
                     [](Call& call, Value colour) { turtle_of(call).set_pixel(to_colour(call, colour)); }),
    turtle_primitive("%begin.filled colour depth",
                     "Checks the colour, and starts to record the turtle's way.",
                     [](Call& call, Value colour, Whole depth) {
                         to_colour(call, colour);
                         turtle_of(call).begin_fill(to_size(depth.value));
                     }),
    turtle_primitive("%end.filled colour depth", "Fills the shape that the turtle has walked.",
                     [](Call& call, Value colour, Whole depth) {
                         turtle_of(call).end_filled(to_colour(call, colour), to_size(depth.value));
                     }),
};

}  // namespace

Primitives pen_primitives() { return pen_declarations; }

}  // namespace triglot::logo
