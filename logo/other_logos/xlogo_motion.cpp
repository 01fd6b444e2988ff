#include "logo/other_logos/xlogo_motion.hpp"

#include <cmath>

#include "logo/other_logos/tables.hpp"

namespace triglot::logo {
namespace {

using turtle::EdgeMode;
using turtle::Orientation;
using turtle::Point3;
using turtle::SpaceTurtle;

SpaceTurtle& only_in_space(const Call& call) {
    if (SpaceTurtle* flier = in_space(call)) return *flier;
    throw Error(ErrorKind::Other, std::string(call.primitive().name()) + " works only after perspective");
}

Point3 place_of(const Call& call) {
    const SpaceTurtle* flier = in_space(call);
    return flier != nullptr ? flier->place
                            : Point3{turtle_of(call).position().x, turtle_of(call).position().y};
}

void move_to(const Call& call, Point3 target) {
    SpaceTurtle* flier = in_space(call);
    turtle_of(call).set_position(flier != nullptr ? SpaceTurtle::image_of(target)
                                                  : turtle::Point{target.x, target.y});
    if (flier != nullptr) flier->place = target;
}

// A move of no length still leaves a spot of ink, and programs plot points so.
void forward(const Call& call, double distance) {
    turtle::Turtle& turtle = turtle_of(call);
    if (distance == 0 && turtle.pen().is_down()) return turtle.draw_dot(turtle.position(), /*is_round=*/true);
    if (const SpaceTurtle* flier = in_space(call)) return move_to(call, flier->nearby(distance));
    turtle.forward(distance);
}

void turn_right(const Call& call, double degrees) {
    if (SpaceTurtle* flier = in_space(call)) return flier->turn_right(degrees);
    turtle_of(call).right(degrees);
}

void set_coordinate(const Call& call, double Point3::*which, double value) {
    if (in_space(call) == nullptr)
        return which == &Point3::x ? turtle_of(call).set_x(value) : turtle_of(call).set_y(value);
    Point3 target = place_of(call);
    target.*which = value;
    move_to(call, target);
}

void set_angle(SpaceTurtle& flier, double Orientation::*which, double degrees) {
    Orientation orientation = flier.orientation();
    orientation.*which = degrees;
    flier.set_orientation(orientation);
}

void set_heading(const Call& call, double degrees) {
    if (SpaceTurtle* flier = in_space(call)) return set_angle(*flier, &Orientation::heading, degrees);
    turtle_of(call).set_heading(degrees);
}

Point3 to_place(const Call& call, Value position) {
    if (in_space(call) != nullptr) return to_point_in_space(call, position);
    const turtle::Point point = to_point(call, position);
    return {point.x, point.y};
}

// To six decimal places, as the flat turtle answers.
double tidy(double coordinate) { return std::round(coordinate * 1e6) / 1e6; }

Value position(const Call& call) {
    const Point3 place = place_of(call);
    const std::array numbers = {tidy(place.x), tidy(place.y), tidy(place.z)};
    return list_of_numbers(call.heap(), std::span(numbers).first(in_space(call) != nullptr ? 3 : 2));
}

Value list_of_angles(const Call& call, Orientation angles) {
    return list_of_numbers(call.heap(), std::array{angles.roll, angles.pitch, angles.heading});
}

void enter_space(const Call& call) {
    if (in_space(call) != nullptr) return;
    turtle::Turtle& turtle = turtle_of(call);
    const Point3 place = place_of(call);
    const bool was_down = turtle.pen().is_down();
    turtle.set_edge_mode(EdgeMode::Window);
    context_of(call).screen().space.emplace();
    in_space(call)->turn_right(turtle.heading());
    turtle.pen().set_down(false);
    move_to(call, place);
    turtle.pen().set_down(was_down);
}

void return_to_paper(const Call& call, EdgeMode mode) {
    context_of(call).screen().space.reset();
    turtle_of(call).set_edge_mode(mode);
}

constexpr Primitive xlogo_motion_declarations[] = {
    turtle_primitive("forward|fd distance", "Moves the turtle forward. A distance of 0 leaves a dot.",
                     [](Call& call, Real distance) { forward(call, distance.value); }),
    turtle_primitive("back|bk distance", "Moves the turtle backward.",
                     [](Call& call, Real distance) { forward(call, -distance.value); }),
    turtle_primitive("right|rt degrees", "Turns the turtle to its right.",
                     [](Call& call, Real degrees) { turn_right(call, degrees.value); }),
    turtle_primitive("left|lt degrees", "Turns the turtle to its left.",
                     [](Call& call, Real degrees) { turn_right(call, -degrees.value); }),
    turtle_primitive("setpos position", "Moves the turtle to a position, [x y], or in space [x y z].",
                     [](Call& call, Value place) { move_to(call, to_place(call, place)); }),
    turtle_primitive("setxy x y", "Moves the turtle to this x and y.",
                     [](Call& call, Real x, Real y) {
                         move_to(call, {x.value, y.value, place_of(call).z});
                     }),
    turtle_primitive("setx x", "Moves the turtle to this x.",
                     [](Call& call, Real x) { set_coordinate(call, &Point3::x, x.value); }),
    turtle_primitive("sety y", "Moves the turtle to this y.",
                     [](Call& call, Real y) { set_coordinate(call, &Point3::y, y.value); }),
    turtle_primitive("setheading|seth degrees", "Points the turtle. 0 is up and 90 is to the right.",
                     [](Call& call, Real degrees) { set_heading(call, degrees.value); }),
    turtle_primitive("home", "Moves the turtle to the origin, and points it as it started.",
                     [](Call& call) {
                         turtle_of(call).home();
                         if (SpaceTurtle* flier = in_space(call)) *flier = {};
                     }),
    primitive("pos", "The turtle's position, [x y], or in space [x y z].",
              [](Call& call) { return position(call); }),
    primitive("xcor", "The turtle's x.",
              [](Call& call) { return from_real(call.heap(), tidy(place_of(call).x)); }),
    primitive("ycor", "The turtle's y.",
              [](Call& call) { return from_real(call.heap(), tidy(place_of(call).y)); }),
    primitive("heading", "The way the turtle points, in degrees clockwise from up.",
              [](Call& call) {
                  const SpaceTurtle* flier = in_space(call);
                  return from_real(call.heap(), flier != nullptr ? flier->orientation().heading
                                                                 : turtle_of(call).heading());
              }),
    turtle_primitive("towards position",
                     "The heading, or in space the orientation, that would point at a position.",
                     [](Call& call, Value place) -> Value {
                         if (const SpaceTurtle* flier = in_space(call))
                             return list_of_angles(call, flier->towards(to_place(call, place)));
                         return from_real(call.heap(), turtle_of(call).towards(to_point(call, place)));
                     }),
    turtle_primitive("distance position", "How far the turtle is from a position.",
                     [](Call& call, Value place) -> Value {
                         const Point3 way = to_place(call, place) - place_of(call);
                         return from_real(call.heap(), tidy(std::hypot(way.x, way.y, way.z)));
                     }),
    turtle_primitive("window", "Lets the turtle go anywhere on the paper.",
                     [](Call& call) { return_to_paper(call, EdgeMode::Window); }),
    turtle_primitive("wrap", "Makes a turtle that leaves the screen come in at the other side.",
                     [](Call& call) { return_to_paper(call, EdgeMode::Wrap); }),
    turtle_primitive("fence", "Makes it an error for the turtle to leave the screen.",
                     [](Call& call) { return_to_paper(call, EdgeMode::Fence); }),

    turtle_primitive("perspective|3d", "Lets the turtle move in space, and draws its way in perspective.",
                     [](Call& call) { enter_space(call); }),
    turtle_primitive("uppitch|up degrees", "Raises the turtle's nose.",
                     [](Call& call, Real degrees) { only_in_space(call).pitch_up(degrees.value); }),
    turtle_primitive("downpitch|down degrees", "Lowers the turtle's nose.",
                     [](Call& call, Real degrees) { only_in_space(call).pitch_up(-degrees.value); }),
    turtle_primitive("rightroll|rr degrees", "Rolls the turtle onto its right side.",
                     [](Call& call, Real degrees) { only_in_space(call).roll_right(degrees.value); }),
    turtle_primitive("leftroll|lr degrees", "Rolls the turtle onto its left side.",
                     [](Call& call, Real degrees) { only_in_space(call).roll_right(-degrees.value); }),
    turtle_primitive("setxyz x y z", "Moves the turtle to a position in space.",
                     [](Call& call, Real x, Real y, Real z) {
                         only_in_space(call);
                         move_to(call, {x.value, y.value, z.value});
                     }),
    turtle_primitive("setz z", "Moves the turtle to this z.",
                     [](Call& call, Real z) {
                         only_in_space(call);
                         set_coordinate(call, &Point3::z, z.value);
                     }),
    primitive("z", "The turtle's z.",
              [](Call& call) { return from_real(call.heap(), tidy(only_in_space(call).place.z)); }),
    turtle_primitive("setorientation angles", "Points the turtle in space, by [roll pitch heading].",
                     [](Call& call, Value angles) {
                         const auto [roll, pitch, heading] = to_point_in_space(call, angles);
                         only_in_space(call).set_orientation({roll, pitch, heading});
                     }),
    turtle_primitive(
        "setroll degrees", "Sets the turtle's roll.",
        [](Call& call, Real degrees) { set_angle(only_in_space(call), &Orientation::roll, degrees.value); }),
    turtle_primitive(
        "setpitch degrees", "Sets the turtle's pitch.",
        [](Call& call, Real degrees) { set_angle(only_in_space(call), &Orientation::pitch, degrees.value); }),
    primitive("orientation", "[roll pitch heading].",
              [](Call& call) { return list_of_angles(call, only_in_space(call).orientation()); }),
    primitive("roll", "The turtle's roll.",
              [](Call& call) { return from_real(call.heap(), only_in_space(call).orientation().roll); }),
    primitive("pitch", "The turtle's pitch.",
              [](Call& call) { return from_real(call.heap(), only_in_space(call).orientation().pitch); }),
    primitive("polystart|polyend|linestart|lineend|pointstart|pointend|textstart|textend",
              "Does nothing: it marks a part for XLogo's viewer of solids.", [](Call&) {}),
    primitive("polyview|view3d", "Says that there is no viewer of solids.",
              [](Call& call) {
                  call.host().write_message(
                      "note: there is no viewer of shaded solids, so the picture shows their edges\n");
              }),
};

}  // namespace

SpaceTurtle* in_space(const Call& call) {
    auto& space = context_of(call).screen().space;
    return space ? &(*space)[turtle_of(call).selected_turtle()] : nullptr;
}

Point3 to_point_in_space(const Call& call, Value position) {
    const auto numbers = numbers_in(call, position);
    if (!numbers || numbers->size() != 3) call.wrong_type(position, "a list of three numbers");
    return {(*numbers)[0], (*numbers)[1], (*numbers)[2]};
}

Primitives xlogo_motion_primitives() { return xlogo_motion_declarations; }

}  // namespace triglot::logo
