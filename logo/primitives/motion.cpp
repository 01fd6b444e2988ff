// Primitives that move the turtle, draw curves around it, and ask where it is.
#include "logo/primitives/graphics.hpp"
#include "logo/primitives/tables.hpp"

namespace triglot::logo {
namespace {

constexpr Primitive motion_declarations[] = {
    turtle_primitive("forward|fd|fw distance", "Moves the turtle forward.",
                     [](Call& call, Real distance) { turtle_of(call).forward(distance.value); }),
    turtle_primitive("back|bk|backward distance", "Moves the turtle backward.",
                     [](Call& call, Real distance) { turtle_of(call).forward(-distance.value); }),
    turtle_primitive("right|rt degrees", "Turns the turtle clockwise.",
                     [](Call& call, Real degrees) { turtle_of(call).right(degrees.value); }),
    turtle_primitive("left|lt degrees", "Turns the turtle anticlockwise.",
                     [](Call& call, Real degrees) { turtle_of(call).right(-degrees.value); }),
    turtle_primitive(
        "setpos position", "Moves the turtle to a position, [x y].",
        [](Call& call, Value position) { turtle_of(call).set_position(to_point(call, position)); }),
    turtle_primitive("setxy x y", "Moves the turtle to a position.",
                     [](Call& call, Real x, Real y) {
                         turtle_of(call).set_position({x.value, y.value});
                     }),
    turtle_primitive("setx x", "Moves the turtle left or right, to this x.",
                     [](Call& call, Real x) { turtle_of(call).set_x(x.value); }),
    turtle_primitive("sety y", "Moves the turtle up or down, to this y.",
                     [](Call& call, Real y) { turtle_of(call).set_y(y.value); }),
    turtle_primitive("setheading|seth degrees", "Points the turtle. 0 is up and 90 is to the right.",
                     [](Call& call, Real degrees) { turtle_of(call).set_heading(degrees.value); }),
    turtle_primitive("home", "Moves the turtle to [0 0], and points it up.",
                     [](Call& call) { turtle_of(call).home(); }),
    turtle_primitive(
        "arc degrees radius",
        "Draws an arc around the turtle, clockwise from straight ahead. The turtle stays still.",
        [](Call& call, Real degrees, Real radius) { turtle_of(call).arc(degrees.value, radius.value); }),
    turtle_primitive(
        "arc2 degrees radius", "Walks the turtle along an arc that bends to its right.",
        [](Call& call, Real degrees, Real radius) { turtle_of(call).walk_arc(degrees.value, radius.value); }),
    turtle_primitive("circle radius", "Draws a circle around the turtle.",
                     [](Call& call, Real radius) { turtle_of(call).circle(radius.value); }),
    turtle_primitive(
        "ellipse across ahead", "Draws an ellipse around the turtle, with these two radii.",
        [](Call& call, Real across, Real ahead) { turtle_of(call).ellipse(across.value, ahead.value); }),
    turtle_primitive("pos", "The turtle's position, [x y].",
                     [](Call& call) -> Value {
                         const turtle::Point place = turtle_of(call).position();
                         return list_of_two(call.heap(), place.x, place.y);
                     }),
    turtle_primitive(
        "xcor", "The turtle's x.",
        [](Call& call) -> Value { return from_real(call.heap(), turtle_of(call).position().x); }),
    turtle_primitive(
        "ycor", "The turtle's y.",
        [](Call& call) -> Value { return from_real(call.heap(), turtle_of(call).position().y); }),
    turtle_primitive("heading", "The way the turtle points, in degrees clockwise from up.",
                     [](Call& call) -> Value { return from_real(call.heap(), turtle_of(call).heading()); }),
    turtle_primitive("towards position", "The heading that would point the turtle at a position.",
                     [](Call& call, Value position) -> Value {
                         return from_real(call.heap(), turtle_of(call).towards(to_point(call, position)));
                     }),
    turtle_primitive("distance position", "How far the turtle is from a position.",
                     [](Call& call, Value position) -> Value {
                         return from_real(call.heap(), turtle_of(call).distance_to(to_point(call, position)));
                     }),
    turtle_primitive("setturtle number", "Makes another turtle the one that obeys. The first is number 0.",
                     [](Call& call, Real number) { turtle_of(call).select_turtle(number.value); }),
};

}  // namespace

Primitives motion_primitives() { return motion_declarations; }

}  // namespace triglot::logo
