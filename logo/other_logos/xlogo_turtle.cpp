// XLogo's pen and screen, where they differ from Berkeley Logo's. The screen has a set size, and curves,
// dots and labels appear whether or not the pen is down.

#include <cmath>

#include "common/text/utf8.hpp"
#include "logo/data/printer.hpp"
#include "logo/other_logos/tables.hpp"
#include "logo/other_logos/xlogo_colours.hpp"
#include "logo/other_logos/xlogo_motion.hpp"

namespace triglot::logo {
namespace {

using turtle::Turtle;

// Labels here are monospaced, and would crowd a layout that was made for a narrower font.
constexpr double label_height_per_point = 0.9;

struct Setting {
    std::string_view name;
    double usual;
};
constexpr Setting settings[] = {{"fontsize", 12}, {"across", 0},      {"upward", 0},
                                {"penshape", 0},  {"turtlesmax", 16}, {"drawingquality", 0},
                                {"shape", 0},     {"zoom", 1},        {"animation", 0},
                                {"textsize", 12}, {"separation", 0.8}};

double& setting(const Call& call, std::string_view name) {
    const Setting& declared = *std::ranges::find(settings, name, &Setting::name);
    return context_of(call).screen().settings.try_emplace(declared.name, declared.usual).first->second;
}

// The primitive `shape` outputs the setting of that name, and `setshape` sets it.
constexpr Primitive getter(std::string_view usage, std::string_view help) {
    return primitive(usage, help, [](Call& call) {
        return from_real(call.heap(), setting(call, call.primitive().name()));
    });
}
constexpr Primitive setter(std::string_view usage, std::string_view help) {
    return primitive(usage, help, [](Call& call, Real value) {
        setting(call, call.primitive().name().substr(3)) = value.value;
    });
}

void clear_screen(const Call& call) {
    Turtle& turtle = turtle_of(call);
    if (auto& space = context_of(call).screen().space) space->clear();
    turtle.clear_screen();
    turtle.pen() = {};
    turtle.set_background(turtle::Colour::from_name("white"));
    turtle.set_shown(true);
}

// An animation draws each frame unseen. So the last frame stays until the next is begun, and is the picture.
void wash(const Call& call) {
    if (setting(call, "animation") != 0) return turtle_of(call).clean_before_next_mark();
    turtle_of(call).clean();
}

void set_screen_size(const Call& call, Value size) {
    const auto sides = numbers_in(call, size);
    if (!sides || sides->size() != 2)
        call.wrong_type(size, "a list of two numbers, the width and the height");
    Turtle& turtle = turtle_of(call);
    turtle.set_canvas({(*sides)[0], (*sides)[1]});
    turtle.set_frame(turtle.canvas().box());
}

void draw_arc_in_space(Turtle& turtle, const turtle::SpaceTurtle& flier, double radius, double from,
                       double degrees) {
    constexpr int sides = 48;
    const auto corner = [&](int index) {
        const turtle::Point way = turtle::direction_of(from + degrees * index / sides) * radius;
        return turtle::SpaceTurtle::image_of(flier.nearby(way.y, way.x));
    };
    for (int side = 0; side < sides; ++side) turtle.draw_line(corner(side), corner(side + 1));
}

// Angles are headings, and the arc runs clockwise from the first to the second.
void draw_arc(const Call& call, double radius, double from, double degrees) {
    Turtle& turtle = turtle_of(call);
    if (const turtle::SpaceTurtle* flier = in_space(call))
        return draw_arc_in_space(turtle, *flier, radius, from, degrees);
    const bool was_down = turtle.pen().is_down();
    const double heading = turtle.heading();
    turtle.set_heading(from);
    turtle.pen().set_down(true);
    const auto restore = [&] {
        turtle.pen().set_down(was_down);
        turtle.set_heading(heading);
    };
    try {
        turtle.arc(degrees, radius);
    } catch (const Error&) {
        restore();
        throw;
    }
    restore();
}

std::string label_text(const Call& call, Value thing) {
    std::string text;
    print_to(text, thing, print_style_of(call, false));
    return text;
}

double label_height(const Call& call) { return setting(call, "fontsize") * label_height_per_point; }

double label_length(const Call& call, const std::string& text) {
    return static_cast<double>(utf8::width(text)) * label_height(call) * turtle::Label::character_width;
}

// Text runs to the turtle's right. In space it shrinks and turns as that direction is seen, but is not
// slanted.
void write_label(const Call& call, Value thing) {
    Turtle& turtle = turtle_of(call);
    double heading = turtle.heading() + 90;
    double scale = 1;
    if (const turtle::SpaceTurtle* flier = in_space(call)) {
        const turtle::Point step_to_right = turtle::SpaceTurtle::image_of(flier->nearby(0, 1));
        heading = turtle.towards(step_to_right);
        scale = turtle.distance_to(step_to_right);
    }
    std::string text = label_text(call, thing);
    const turtle::Point shift = {-label_length(call, text) * setting(call, "across") / 2,
                                 -label_height(call) * setting(call, "upward") / 2};
    turtle.set_label_height(label_height(call) * scale);
    turtle.label(std::move(text), heading, shift * scale);
}

void set_justification(const Call& call, Value list) {
    const auto parts = numbers_in(call, list);
    if (!parts || parts->size() != 2) call.wrong_type(list, "a list of two numbers, each 0, 1 or 2");
    setting(call, "across") = (*parts)[0];
    setting(call, "upward") = (*parts)[1];
}

void draw_dot(const Call& call, Value position) {
    const turtle::Point place = in_space(call) != nullptr
                                    ? turtle::SpaceTurtle::image_of(to_point_in_space(call, position))
                                    : to_point(call, position);
    turtle_of(call).draw_dot(place, /*is_round=*/setting(call, "penshape") != 0);
}

void select_turtle(Turtle& turtle, double number) {
    const bool is_new = std::ranges::count(turtle.turtle_numbers(), number) == 0;
    turtle.select_turtle(number);
    if (!is_new) return;
    turtle.pen() = {};
    turtle.set_shown(false);
}

void erase_turtle(Turtle& turtle, int number) {
    const std::vector<int> all = turtle.turtle_numbers();
    if (number == turtle.selected_turtle() && all.size() > 1)
        turtle.select_turtle(all[all[0] == number ? 1 : 0]);
    turtle.dismiss_turtle(number);
}

constexpr std::string_view only_remembered = "Is remembered, and changes nothing in the picture.";

constexpr Primitive xlogo_turtle_declarations[] = {
    turtle_primitive("resetall", "Restores the turtle, the pen, the paper and every setting.",
                     [](Call& call) {
                         turtle_of(call).reset();
                         context_of(call).screen().settings.clear();
                         context_of(call).screen().space.reset();
                     }),
    turtle_primitive("clearscreen|cs",
                     "Erases the drawing, and restores the turtle, its pen and the paper's colour.",
                     [](Call& call) { clear_screen(call); }),
    turtle_primitive("setscreensize size", "Makes the picture this wide and high, [width height].",
                     [](Call& call, Value size) { set_screen_size(call, size); }),
    turtle_primitive("screensize", "The width and the height of the screen.",
                     [](Call& call) -> Value {
                         const turtle::Size size = turtle_of(call).canvas().size();
                         return list_of_two(call.heap(), size.width, size.height);
                     }),
    turtle_primitive("setscreencolor|setsc colour", "Covers the whole paper with this colour.",
                     [](Call& call, Value colour) {
                         turtle_of(call).set_background(to_xlogo_colour(call, colour));
                         wash(call);
                     }),
    turtle_primitive("clean", "Erases the drawing, and leaves the turtle where it is.",
                     [](Call& call) { wash(call); }),
    turtle_primitive(
        "screencolor|sc", "The paper's red, green and blue.",
        [](Call& call) -> Value { return list_of_rgb(call.heap(), turtle_of(call).drawing().background()); }),
    turtle_primitive(
        "setpencolor|setpc colour",
        "Sets the pen's colour: a number, where 1 is red, or a list of red, green and blue up to 255.",
        [](Call& call, Value colour) { turtle_of(call).pen().set_colour(to_xlogo_colour(call, colour)); }),
    turtle_primitive("pencolor|pc", "The pen's red, green and blue.",
                     [](Call& call) -> Value { return list_of_rgb(call.heap(), turtle_of(call).pen_rgb()); }),
    turtle_primitive("findcolor|fc position", "The red, green and blue at a position. Labels are not seen.",
                     [](Call& call, Value position) -> Value {
                         return list_of_rgb(call.heap(), turtle_of(call).colour_at(to_point(call, position)));
                     }),
    turtle_primitive("setpenwidth|setpw width", "Sets the width of the pen, which is at least a hairline.",
                     [](Call& call, Real width) {
                         constexpr double hairline = 0.5;
                         turtle_of(call).pen().set_width(std::max(std::abs(width.value), hairline));
                     }),
    turtle_primitive(
        "penwidth|pw", "The width of the pen.",
        [](Call& call) -> Value { return from_real(call.heap(), turtle_of(call).pen().width()); }),
    setter("setpenshape|setps shape",
           "Makes dots square, for 0, or round, for 1. Lines always have round ends."),
    getter("penshape|ps", "What setpenshape set."),
    turtle_primitive("dot position", "Marks a position with the pen. The turtle stays still.",
                     [](Call& call, Value position) { draw_dot(call, position); }),
    turtle_primitive("circle radius", "Draws a circle around the turtle, even with the pen up.",
                     [](Call& call, Real radius) { draw_arc(call, radius.value, 0, 360); }),
    turtle_primitive("arc radius from to", "Draws an arc around the turtle, clockwise between two headings.",
                     [](Call& call, Real radius, Real from, Real to) {
                         const double degrees = std::fmod(to.value - from.value, 360);
                         draw_arc(call, radius.value, from.value, degrees < 0 ? degrees + 360 : degrees);
                     }),
    turtle_primitive("fillzone",
                     "Floods with the pen's colour as far as lines of that colour, over any others.",
                     [](Call& call) { turtle_of(call).fill_to_own_colour(); }),
    turtle_primitive("label text",
                     "Writes a word or a list on the paper. It is level if the turtle points up.",
                     [](Call& call, Value thing) { write_label(call, thing); }),
    primitive("labellength text", "How long label would write it, in steps.",
              [](Call& call, Value thing) {
                  return from_real(call.heap(), std::round(label_length(call, label_text(call, thing))));
              }),
    setter("setfontsize|setfs size", "Sets the size of label's letters."),
    getter("fontsize", "What setfontsize set."),
    primitive("setfontjustify places",
              "Puts the turtle at a label's start, middle or end (0, 1 or 2), [across upward].",
              [](Call& call, Value places) { set_justification(call, places); }),
    primitive("fontjustify", "What setfontjustify set.",
              [](Call& call) {
                  return list_of_two(call.heap(), setting(call, "across"), setting(call, "upward"));
              }),
    turtle_primitive("setturtle|sturtle number",
                     "Makes another turtle the one that obeys. A new one has a new pen.",
                     [](Call& call, Real number) { select_turtle(turtle_of(call), number.value); }),
    turtle_primitive(
        "eraseturtle|ert number", "Dismisses a turtle, unless it is the only one.",
        [](Call& call, Whole number) { erase_turtle(turtle_of(call), static_cast<int>(number.value)); }),
    primitive("turtles", "A list of the turtles' numbers.",
              [](Call& call) {
                  ListBuilder numbers(call.heap());
                  for (const int number : turtle_of(call).turtle_numbers()) numbers.add(Value::small(number));
                  return numbers.finish();
              }),
    setter("setturtlesmax|settm count", only_remembered),
    getter("turtlesmax|tm", "What setturtlesmax set."),
    setter("setdrawingquality|setdq quality", only_remembered),
    getter("drawingquality|dq", "What setdrawingquality set."),
    setter("setshape number", only_remembered),
    getter("shape", "What setshape set."),
    setter("setzoom factor", only_remembered),
    getter("zoom", "What setzoom set."),
    setter("settextsize|setts size", only_remembered),
    getter("textsize|ts", "What settextsize set."),
    setter("setseparation|setsep fraction", only_remembered),
    getter("separation|sep", "What setseparation set."),
    primitive("settextcolor|settc|settextname|settn|setstyle|setsty|setfontname|setfn setting",
              "Does nothing, because there is one font, and no text window.", [](Call&, Value) {}),
    primitive("fontname|textname|tn", "The number and the name of the one font.",
              [](Call& call) {
                  Heap& heap = call.heap();
                  return heap.make_list(std::array{
                      Value::small(0), heap.cons(make_word(heap, "monospace"), Value::empty_list())});
              }),
    primitive("animation|anim truth",
              "Starts an animation, whose last frame is the picture. With false, ends it.",
              [](Call& call, std::optional<Truth> truth) {
                  setting(call, "animation") = !truth || truth->value ? 1 : 0;
              })
        .usually(0),
    primitive("stopanimation|stopanim", "Ends an animation.",
              [](Call& call) { setting(call, "animation") = 0; }),
    primitive("repaint", "Does nothing, because every frame is shown as it is drawn.", [](Call&) {}),
};

}  // namespace

Primitives xlogo_turtle_primitives() { return xlogo_turtle_declarations; }

}  // namespace triglot::logo
