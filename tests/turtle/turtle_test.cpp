// The turtle's moves, its colours, and the drawing that it records.
#include <cmath>
#include <random>
#include <utility>

#include "common/source/error.hpp"
#include "tests/turtle/support.hpp"

namespace triglot::turtle::testing {

TEST_CASE("right angles are exact and turns are clockwise") {
    Turtle turtle;
    polygon(turtle, 4, 0.1, 90);
    const Contents contents(turtle.drawing());
    CHECK(contents.lines[1].to == Point{0.1, 0.1});
    CHECK(contents.lines[3].to == Point{0, 0});
    turtle.right(-450);
    CHECK(turtle.heading() == 270);
    CHECK(turtle.towards({5, -5}) == 135);
    CHECK(turtle.distance_to({3, 4}) == 5);
}

TEST_CASE("every regular polygon ends at home, with no minus zero") {
    for (int sides = 3; sides < 400; ++sides) {
        Turtle turtle;
        polygon(turtle, sides, 73, 360.0 / sides);
        REQUIRE(turtle.position() == Point{0, 0});
        REQUIRE_FALSE((std::signbit(turtle.position().x) || std::signbit(turtle.position().y)));
        REQUIRE(turtle.heading() == 0);
    }
}

TEST_CASE("a number that the turtle cannot use is refused, and nothing changes") {
    const double bad = GENERATE(std::nan(""), Box::infinity, -Box::infinity);
    Turtle turtle;
    turtle.forward(10);
    const Drawing before = turtle.drawing();
    CHECK_THROWS_AS(turtle.forward(bad), Error);
    CHECK_THROWS_AS(turtle.forward(1e308), Error);
    CHECK_THROWS_AS(turtle.right(bad), Error);
    CHECK_THROWS_AS(turtle.set_position({0, bad}), Error);
    CHECK_THROWS_AS(turtle.set_x(bad), Error);
    CHECK_THROWS_AS(turtle.arc(90, bad), Error);
    CHECK_THROWS_AS(turtle.walk_circle(10, bad), Error);
    CHECK_THROWS_AS(turtle.pen().set_width(bad), Error);
    CHECK_THROWS_AS(turtle.set_label_height(bad), Error);
    CHECK_THROWS_AS(turtle.set_scrunch(1, bad), Error);
    CHECK_THROWS_AS(turtle.set_scrunch(0, 1), Error);
    CHECK_THROWS_AS(turtle.draw_line({}, {bad, 0}), Error);
    CHECK_THROWS_AS(turtle.select_turtle(bad), Error);
    CHECK(turtle.drawing() == before);
    CHECK(turtle.position() == Point{0, 10});
    CHECK(turtle.heading() == 0);
}

TEST_CASE("an arc goes around the turtle, and a walked arc takes the turtle along") {
    Turtle turtle;
    turtle.arc(90, 50);
    CHECK(turtle.position() == Point{0, 0});
    const Arc arc = Contents(turtle.drawing()).arcs.at(0);
    CHECK(arc.at(0) == Point{0, 50});
    CHECK(arc.at(arc.sweep) == Point{50, 0});

    turtle.walk_arc(450, 10);
    CHECK(turtle.position() == Point{10, 10});
    CHECK(turtle.heading() == 90);
    turtle.walk_circle(20, 180);
    CHECK(turtle.position() == Point{10, 50});
    turtle.walk_circle(-5, 90);
    CHECK(turtle.position() == Point{5, 55});
    CHECK(turtle.heading() == 0);
}

TEST_CASE("a wrapped line keeps its length and stays on the canvas") {
    std::mt19937 random(7);
    Turtle turtle(Settings{{200, 100}});
    turtle.set_edge_mode(EdgeMode::Wrap);
    for (int round = 0; round < 100; ++round) {
        turtle.clean();
        turtle.set_heading(1 + random() % 88 + 90 * (round % 4));
        const double distance = 1 + random() % 2000;
        turtle.forward(distance);
        double drawn = 0;
        const Contents contents(turtle.drawing());
        for (const Contents::Line& line : contents.lines) drawn += length(line.to - line.from);
        REQUIRE(drawn == Approx(distance));
        REQUIRE(near(contents.lines.back().to, turtle.position(), 1e-5));
        REQUIRE(Box{{-100.6, -50.6}, {100.6, 50.6}}.contains(turtle.drawing().bounds()));
    }
}

TEST_CASE("a huge wrapped move does a bounded amount of drawing") {
    Turtle turtle(Settings{{200, 100}});
    turtle.set_edge_mode(EdgeMode::Wrap);
    turtle.forward(1e12 + 30);
    CHECK(turtle.position() == Point{0, 30});
    CHECK(turtle.drawing().bounds().height() == 101);
    turtle.right(33);
    turtle.forward(1e100);
    CHECK(turtle.drawing().size() < 30'000);
    CHECK(std::abs(turtle.position().x) <= 100);
}

TEST_CASE("the fence stops the turtle at the edge") {
    Turtle turtle(Settings{{200, 100}});
    turtle.set_edge_mode(EdgeMode::Fence);
    turtle.forward(50);
    turtle.set_heading(135);
    CHECK_THROWS_WITH(turtle.forward(500), "turtle out of bounds");
    CHECK(turtle.position() == Point{100, -50});
}

TEST_CASE("scrunch stretches the picture but not the turtle's coordinates") {
    Turtle turtle;
    turtle.set_scrunch(2, 0.5);
    turtle.set_position({10, 10});
    turtle.forward(10);
    CHECK(turtle.position() == Point{10, 20});
    CHECK(Contents(turtle.drawing()).lines.back().to == Point{20, 10});
}

TEST_CASE("each turtle keeps its own place and pen") {
    Turtle turtle;
    turtle.forward(10);
    turtle.select_turtle(3);
    CHECK(turtle.position() == Point{0, 0});
    turtle.pen().set_width(4);
    turtle.select_turtle(0);
    CHECK(turtle.position() == Point{0, 10});
    CHECK(turtle.pen().width() == 1);
}

TEST_CASE("colours come by number, name, list and hex, and errors say what was expected") {
    const auto ink = [](const Colour& colour) { return Drawing().shown(Palette().paint(colour)).hex(); };
    CHECK(ink(Colour::from_number(4)) == "#ff0000");
    CHECK(ink(named("Sky Blue")) == "#87ceeb");
    CHECK(ink(named("#F80")) == "#ff8800");
    CHECK(ink(Colour::from_list(100, 20, 0)) == "#ff3300");
    CHECK(ink(Colour::from_fractions(0, 0.2, 1)) == "#0033ff");
    CHECK_THROWS_WITH(Colour::from_number(1.5),
                      "1.5 is not a colour number: expected a whole number from 0 up");
    CHECK_THROWS_AS(Colour::from_list(0, 256, 0), Error);
    CHECK_THROWS_AS(named("#12345g"), Error);
    CHECK_THROWS_AS(named("blurple"), Error);
}

TEST_CASE("a palette change reaches the pen but not the ink already down") {
    Turtle turtle;
    turtle.pen().set_colour(Colour::from_number(14));
    turtle.forward(5);
    turtle.set_palette(14, Colour::from_list(0, 20.1, 100));
    turtle.forward(5);
    const Contents contents(turtle.drawing());
    CHECK(turtle.drawing().shown(contents.lines[0].pen.paint).red == 255);
    CHECK(turtle.drawing().shown(contents.lines[1].pen.paint).hex() == "#0033ff");
    CHECK(turtle.palette(14) == std::array<double, 3>{0, 20.1, 100});
    CHECK_THROWS_AS(turtle.set_palette(7, named("red")), Error);
}

TEST_CASE("one component above 100 puts the whole drawing on the larger scale") {
    Turtle turtle;
    turtle.pen().set_colour(Colour::from_list(100, 0, 0));
    turtle.forward(5);
    const Paint first = Contents(turtle.drawing()).lines[0].pen.paint;
    CHECK(turtle.drawing().shown(first).red == 255);
    turtle.pen().set_colour(Colour::from_list(0, 0, 200));
    turtle.forward(5);
    CHECK(turtle.drawing().shown(first).red == 100);
    CHECK(has_note(turtle.drawing(), "0 to 255"));
    turtle.set_rgb_scale(RgbScale::To100);
    CHECK(turtle.drawing().shown(first).red == 255);
}

TEST_CASE("invisible ink is reported") {
    Turtle turtle;
    turtle.pen().set_colour(Colour::from_number(7));
    turtle.forward(5);
    CHECK(has_note(turtle.drawing(), "all the ink is invisible"));
    turtle.set_background(Colour::from_number(0));
    CHECK(turtle.drawing().notes().empty());
}

TEST_CASE("a pen that was never chosen turns white on black paper") {
    Turtle turtle;
    turtle.forward(5);
    turtle.set_background(named("black"));
    CHECK(turtle.drawing().shown(Contents(turtle.drawing()).lines[0].pen.paint) == white);
    CHECK(has_note(turtle.drawing(), "drawn in white"));
}

TEST_CASE("the reversing pen undoes its own line") {
    Turtle turtle;
    turtle.pen().set_mode(PenMode::Reverse);
    turtle.right(20);
    turtle.forward(30);
    const std::size_t midway = turtle.drawing().size();
    turtle.forward(-30);
    CHECK(Contents(turtle.drawing()).lines.empty());
    CHECK(Contents(turtle.drawing(), midway).lines.size() == 1);
}

TEST_CASE("the revision grows when the picture changes, and only then") {
    Turtle turtle;
    std::uint64_t last = turtle.drawing().revision();
    const auto changed = [&] {
        return std::exchange(last, turtle.drawing().revision()) < turtle.drawing().revision();
    };
    turtle.home();
    turtle.clear_screen();
    jump(turtle, {5, 5});
    CHECK_FALSE(changed());
    CHECK(turtle.drawing().empty());
    turtle.forward(1);
    CHECK(changed());
    turtle.set_background(named("red"));
    CHECK(changed());
    turtle.reset();
    CHECK(changed());
    CHECK(turtle.drawing() == Drawing());
}

TEST_CASE("a line costs a few bytes, which cleaning gives back") {
    Turtle turtle;
    polygon(turtle, 10'000, 1, 1);
    CHECK(turtle.bytes_used() > 10'000 * sizeof(Point));
    CHECK(turtle.bytes_used() < 10'000 * 32);
    turtle.clean();
    CHECK(turtle.bytes_used() == 0);
}

}  // namespace triglot::turtle::testing
