// CS61A's turtle, and the marks that SICP's painters make. Both draw through the shared turtle.

#include "turtle/turtle.hpp"
#include "common/data/numbers/number.hpp"
#include "common/host/host.hpp"
#include "scheme/data/printer.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/primitives/sequences.hpp"
#include "scheme/primitives/tables.hpp"
#include "turtle/render/svg.hpp"

namespace triglot::scheme {
namespace {

using turtle::Colour;
using turtle::Point;
using turtle::Turtle;

double real(Call& call, Value value) {
    if (!numbers::is_real(value)) call.wrong_type(value, "a real number");
    return numbers::to_double(value);
}

Point point(Call& call, Value x, Value y) { return {real(call, x), real(call, y)}; }

std::string colour_name(Call& call, Value value) {
    if (!is_string(value) && !value.is(Type::Symbol)) call.wrong_type(value, "a colour's name");
    return to_text(value, Style::Display);
}

Turtle& turtle_of(Call& call) { return context_of(call).turtle_bridge().turtle(); }

template <class Action>
void draw(Call& call, Action action) {
    PrimitiveContext& context = context_of(call);
    context.turtle_bridge().run(call, action, context.picture_sheet().bytes_used());
}

template <void (Turtle::*Move)(double), int Sign = 1>
constexpr auto by_amount = [](Call& call, Value amount) {
    draw(call, [&](Turtle& turtle) { (turtle.*Move)(Sign * real(call, amount)); });
};

// CS61A counts pixels from the bottom left corner of the screen.
void draw_pixel(Call& call, Point pixel, const std::string& colour) {
    draw(call, [&](Turtle& turtle) {
        const double size = context_of(call).pixel_size;
        const Point corner = Point{turtle.canvas().size().width, turtle.canvas().size().height} * -0.5;
        turtle.draw_pixel(corner + (pixel + Point{0.5, 0.5}) * size, Colour::from_name(colour), size);
    });
}

Value in_pixels(Call& call, double length) {
    return Value::small(static_cast<std::int64_t>(length / context_of(call).pixel_size));
}

constexpr Primitive picture_declarations[] = {
    primitive("%begin-picture", "Moves on to the next square of the sheet.",
              [](Call& call) { context_of(call).picture_sheet().begin_picture(); }),
    primitive("%end-picture", "Leaves the square.",
              [](Call& call) { context_of(call).picture_sheet().end_picture(); }),
    primitive("%draw-line x1 y1 x2 y2", "Draws a line on the sheet.",
              [](Call& call, Value x1, Value y1, Value x2, Value y2) {
                  draw(call, [&](Turtle& turtle) {
                      context_of(call).picture_sheet().draw_line(turtle, point(call, x1, y1),
                                                                 point(call, x2, y2));
                  });
              }),
    primitive("%shade corners brightness",
              "Fills a polygon, given as a list of (x . y), with a grey from 0 to 1.",
              [](Call& call, Value list, Value brightness) {
                  std::vector<Point> corners;
                  for_each_item(call, list, [&](Value item) {
                      const Pair corner = expect<Pair>(call, item);
                      corners.push_back(point(call, corner.car(), corner.cdr()));
                  });
                  draw(call, [&](Turtle& turtle) {
                      context_of(call).picture_sheet().shade(turtle, corners, real(call, brightness));
                  });
              }),
    primitive("%programs-own name otherwise",
              "The procedure that the program has defined under this name, if it has.",
              [](Call& call, Symbol name, Value otherwise) {
                  for (Cell* cell : call.interpreter().defined_globals()) {
                      if (cell->name != name || cell->visibility != Visibility::Program) continue;
                      const Value value = call.interpreter().global_value(*cell);
                      if (value.is_procedure()) return value;
                  }
                  return otherwise;
              }),
};

constexpr Primitive turtle_declarations[] = {
    primitive("forward|fd distance", "Moves the turtle ahead.", by_amount<&Turtle::forward>),
    primitive("backward|back|bk distance", "Moves the turtle back, without turning it.",
              by_amount<&Turtle::forward, -1>),
    primitive("right|rt degrees", "Turns the turtle clockwise.", by_amount<&Turtle::right>),
    primitive("left|lt degrees", "Turns the turtle anticlockwise.", by_amount<&Turtle::right, -1>),
    primitive("setheading|seth degrees", "Points the turtle this far clockwise from straight up.",
              by_amount<&Turtle::set_heading>),
    primitive("setposition|setpos|goto x y", "Moves the turtle to a point, without turning it.",
              [](Call& call, Value x, Value y) {
                  draw(call, [&](Turtle& turtle) { turtle.set_position(point(call, x, y)); });
              }),
    primitive("circle radius degrees",
              "Walks round a circle, or part of one, whose centre is radius to the left.",
              [](Call& call, Value radius, std::optional<Value> degrees) {
                  draw(call, [&](Turtle& turtle) {
                      turtle.walk_circle(real(call, radius), degrees ? real(call, *degrees) : 360);
                  });
              }),
    primitive("penup|pu", "Lifts the pen, so that moving draws nothing.",
              [](Call& call) { turtle_of(call).pen().set_down(false); }),
    primitive("pendown|pd", "Lowers the pen.", [](Call& call) { turtle_of(call).pen().set_down(true); }),
    primitive("pensize width", "Sets the width of the pen.",
              [](Call& call, Value width) {
                  draw(call, [&](Turtle& turtle) { turtle.pen().set_width(real(call, width)); });
              }),
    primitive("showturtle|st", "Shows the turtle, which is not part of the picture.",
              [](Call& call) { turtle_of(call).set_shown(true); }),
    primitive("hideturtle|ht", "Hides the turtle.", [](Call& call) { turtle_of(call).set_shown(false); }),
    primitive("clear", "Erases the drawing, and leaves the turtle where it is.",
              [](Call& call) { draw(call, [](Turtle& turtle) { turtle.clean(); }); }),
    primitive("color name",
              "Sets the colour of the pen and of fills: a name such as \"red\", or \"#rrggbb\".",
              [](Call& call, Value name) {
                  draw(call, [&](Turtle& turtle) {
                      turtle.pen().set_colour(Colour::from_name(colour_name(call, name)));
                  });
              }),
    primitive("bgcolor name", "Sets the colour of the paper.",
              [](Call& call, Value name) {
                  draw(call, [&](Turtle& turtle) {
                      turtle.set_background(Colour::from_name(colour_name(call, name)));
                  });
              }),
    primitive("rgb red green blue", "The name of the colour with these parts, each from 0 to 1.",
              [](Call& call, Value red, Value green, Value blue) {
                  Colour colour;
                  draw(call, [&](Turtle&) {
                      colour = Colour::from_fractions(real(call, red), real(call, green), real(call, blue));
                  });
                  return make_string(call.heap(), colour.name());
              }),
    primitive("begin_fill", "Starts a shape, whose outline is the turtle's walk from here.",
              [](Call& call) { draw(call, [](Turtle& turtle) { turtle.begin_fill(); }); }),
    primitive("end_fill", "Fills the shape walked since begin_fill.",
              [](Call& call) { draw(call, [](Turtle& turtle) { turtle.end_fill(); }); }),
    primitive("pixel x y colour", "Colours one pixel, counting from the bottom left of the screen.",
              [](Call& call, Value x, Value y, Value colour) {
                  draw_pixel(call, point(call, x, y), colour_name(call, colour));
              }),
    primitive("pixelsize size", "Sets the width of the squares that pixel draws.",
              [](Call& call, Index size) {
                  if (size == 0) call.out_of_range(size.value, "a size above 0");
                  context_of(call).pixel_size = static_cast<double>(size);
              }),
    primitive("screen_width", "The width of the screen, in pixels of the current size.",
              [](Call& call) { return in_pixels(call, turtle_of(call).canvas().size().width); }),
    primitive("screen_height", "The height of the screen, in pixels of the current size.",
              [](Call& call) { return in_pixels(call, turtle_of(call).canvas().size().height); }),
    primitive("speed n", "Accepts a speed. The turtle always draws at once.",
              [](Call& call, Value n) { real(call, n); }),
    primitive("exitonclick", "Returns at once, as there is no window to wait for.", [](Call&) {}),
    primitive("save-to-file path", "Writes the drawing so far as SVG, adding .svg to path if it is missing.",
              [](Call& call, String name) {
                  const std::string path = name.utf8();
                  call.host().write_file(path.ends_with(".svg") ? path : path + ".svg",
                                         turtle::to_svg(turtle_of(call).drawing()));
              }),
};

}  // namespace

Primitives turtle_primitives() { return turtle_declarations; }
Primitives picture_primitives() { return picture_declarations; }

}  // namespace triglot::scheme
