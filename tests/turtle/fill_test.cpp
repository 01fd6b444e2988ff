// Flood fill and filled shapes, judged by the area that they cover.
#include <cmath>
#include <numbers>
#include <random>

#include "tests/turtle/support.hpp"

namespace triglot::turtle::testing {
namespace {

// Holes wind the other way, so they subtract.
double size_of(const Area& area) {
    double twice = 0;
    for (const Ring& ring : area.rings) {
        for (std::size_t i = 0; i < ring.size(); ++i)
            twice += cross(ring[i].point, ring[(i + 1) % ring.size()].point);
    }
    return std::abs(twice) / 2;
}

Area fill_at(Turtle& turtle, Point seed, std::string_view colour = "red") {
    jump(turtle, seed);
    turtle.set_flood_colour(named(colour));
    turtle.fill();
    const Paint paint = Palette().paint(named(colour));
    const std::vector<Area> areas = Contents(turtle.drawing()).areas;
    const auto found = std::ranges::find(areas, paint, &Area::paint);
    REQUIRE(found != areas.end());
    return *found;
}

}  // namespace

TEST_CASE("flooding a polygon gives exactly its corners, beneath its outline") {
    std::mt19937 random(11);
    for (int sides = 3; sides < 10; ++sides) {
        Turtle turtle;
        turtle.set_heading(sides == 4 ? 0 : random() % 360);
        turtle.pen().set_width(1 + random() % 5);
        polygon(turtle, sides, 40, 360.0 / sides);
        const Area area = fill_at(turtle, turtle.drawing().bounds().centre() * 0.9);
        REQUIRE(area.rings.size() == 1);
        CHECK(area.rings[0].size() == static_cast<std::size_t>(sides));
        CHECK(size_of(area) == Approx(sides * 400 / std::tan(std::numbers::pi / sides)));
        CHECK(Contents(turtle.drawing()).order == "A" + std::string(sides, 'L'));
    }
}

TEST_CASE("a flood stops at crossing lines and goes around islands") {
    Turtle turtle;
    polygon(turtle, 4, 100, 90);
    turtle.draw_line({50, -20}, {50, 120});
    jump(turtle, {25, 50});
    turtle.circle(10);
    const Area area = fill_at(turtle, {5, 5});
    CHECK(area.rings.size() == 2);
    CHECK(size_of(area) == Approx(5000 - 100 * std::numbers::pi).margin(6));
    CHECK(size_of(fill_at(turtle, {75, 5}, "blue")) == Approx(5000));
}

TEST_CASE("a flood passes through an erased gap") {
    Turtle turtle;
    polygon(turtle, 4, 100, 90);
    turtle.draw_line({50, 0}, {50, 100});
    turtle.pen().set_mode(PenMode::Erase);
    turtle.draw_line({50, 40}, {50, 60});
    CHECK(size_of(fill_at(turtle, {5, 5})) == Approx(10'000).epsilon(0.04));
}

TEST_CASE("a second flood covers the first, and a pen that is down does not block it") {
    Turtle turtle;
    polygon(turtle, 4, 50, 90);
    fill_at(turtle, {5, 5});
    turtle.forward(20);
    turtle.set_flood_colour(named("blue"));
    turtle.fill();
    const Contents contents(turtle.drawing());
    CHECK(contents.order == "AALLLLL");
    CHECK(turtle.drawing().shown(contents.areas[1].paint).hex() == "#0000ff");
    CHECK(size_of(contents.areas[1]) == Approx(2500));
}

TEST_CASE("a small region of a vast drawing is still exact") {
    Turtle turtle;
    polygon(turtle, 4, 1e6, -90);
    jump(turtle, {10, 10});
    polygon(turtle, 4, 6, 90);
    CHECK(size_of(fill_at(turtle, {13, 13})) == Approx(36));
}

TEST_CASE("an open flood covers the paper, or the canvas if there is an edge") {
    Turtle turtle(Settings{{200, 100}});
    polygon(turtle, 4, 20, 90);
    SECTION("window") {
        const Area area = fill_at(turtle, {-5, -5});
        CHECK(area.unbounded);
        CHECK(size_of(area) == Approx(400));
        CHECK(has_note(turtle.drawing(), "not enclosed"));
    }
    SECTION("wrap") {
        turtle.set_edge_mode(EdgeMode::Wrap);
        const Area area = fill_at(turtle, {-5, -5});
        CHECK_FALSE(area.unbounded);
        CHECK(size_of(area) == Approx(20'000 - 400).epsilon(0.002));
    }
}

TEST_CASE("a walked shape goes under its lines, or over them with an outline") {
    Turtle turtle;
    turtle.label("first");
    turtle.begin_fill();
    polygon(turtle, 2, 10, 90);
    const std::size_t unfinished = turtle.drawing().size();
    SECTION("end_fill") {
        turtle.end_fill();
        CHECK(Contents(turtle.drawing()).order == "TALL");
    }
    SECTION("end_filled") {
        turtle.end_filled(named("red"));
        CHECK(Contents(turtle.drawing()).order == "TLLALLL");
    }
    CHECK(size_of(Contents(turtle.drawing()).areas.at(0)) == 50);
    CHECK(Contents(turtle.drawing(), unfinished).order == "TLL");
    CHECK_FALSE(turtle.filling());
}

}  // namespace triglot::turtle::testing
