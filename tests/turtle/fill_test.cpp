// Flood fill and filled shapes, judged by the area that they cover.
#include <cmath>
#include <numbers>
#include <random>

#include "common/source/error.hpp"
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

TEST_CASE("a walked shape goes under its lines, and may have its outline closed") {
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
        CHECK(Contents(turtle.drawing()).order == "TALLL");
    }
    CHECK(size_of(Contents(turtle.drawing()).areas.at(0)) == 50);
    CHECK(Contents(turtle.drawing(), unfinished).order == "TLL");
    CHECK_FALSE(turtle.filling());
}

TEST_CASE("each side of a filled shape is drawn once, whether the pen was up or down") {
    const int sides_with_pen_down = GENERATE(0, 1, 4);
    Turtle turtle;
    turtle.begin_fill();
    polygon(turtle, sides_with_pen_down, 50, 90);
    turtle.pen().set_down(false);
    polygon(turtle, 4 - sides_with_pen_down, 50, 90);
    turtle.end_filled(named("red"));
    const Contents contents(turtle.drawing());
    CHECK(contents.order == "ALLLL");
    for (const Contents::Line& line : contents.lines) CHECK(length(line.to - line.from) == 50);
    CHECK_FALSE(turtle.pen().is_down());
}

TEST_CASE("a filled circle is outlined once, and a slice gets its two straight sides") {
    const auto [degrees, order] = GENERATE(table<double, std::string>({{360, "AC"}, {90, "ACLL"}}));
    Turtle turtle;
    turtle.begin_fill();
    turtle.arc(degrees, 20);
    turtle.end_filled(named("red"));
    CHECK(Contents(turtle.drawing()).order == order);
}

TEST_CASE("a shape that wraps is filled in a piece at each edge") {
    const auto [start, pieces] = GENERATE(table<Point, std::size_t>({{{0, 490}, 2}, {{490, 490}, 4}}));
    const bool is_outlined = GENERATE(false, true);
    Turtle turtle;
    turtle.set_edge_mode(EdgeMode::Wrap);
    jump(turtle, start);
    turtle.pen().set_down(false);
    turtle.begin_fill();
    polygon(turtle, 4, 20, 90);
    if (is_outlined) {
        turtle.end_filled(named("red"));
    } else {
        turtle.end_fill();
    }

    const Contents contents(turtle.drawing());
    REQUIRE(contents.areas.size() == pieces);
    for (const Area& area : contents.areas) {
        CHECK(size_of(area) == Approx(400 / pieces));
        CHECK(Box{{-500, -500}, {500, 500}}.contains(area.bounds()));
    }
    double outline = 0;
    for (const Contents::Line& line : contents.lines) outline += length(line.to - line.from);
    CHECK(outline == Approx(is_outlined ? 80 : 0));
}

TEST_CASE("a shape that wraps very many times is refused") {
    Turtle turtle;
    turtle.set_edge_mode(EdgeMode::Wrap);
    turtle.begin_fill();
    polygon(turtle, 2, 1e9, 90);
    CHECK_THROWS_AS(turtle.end_fill(), Error);
    CHECK_FALSE(turtle.filling());
}

TEST_CASE("a shape inside another is filled over it") {
    Turtle turtle;
    turtle.pen().set_down(false);
    turtle.begin_fill(0);
    turtle.begin_fill(1);
    polygon(turtle, 4, 20, 90);
    turtle.end_filled(named("blue"), 1);
    polygon(turtle, 4, 100, 90);
    turtle.end_filled(named("red"), 0);

    const Contents contents(turtle.drawing());
    REQUIRE(contents.order == "AALLLLLLLL");
    CHECK(turtle.drawing().shown(contents.areas[0].paint).hex() == "#ff0000");
    CHECK(contents.areas[0].bounds().width() == 100);
    CHECK(turtle.drawing().shown(contents.areas[1].paint).hex() == "#0000ff");
    CHECK(size_of(contents.areas[1]) == 400);
}

TEST_CASE("a replay of the newest marks goes back as far as a new area reaches") {
    Turtle turtle;
    turtle.forward(5);
    turtle.begin_fill();
    polygon(turtle, 3, 10, 120);
    const auto order_from = [&](std::size_t first) {
        Contents contents;
        turtle.drawing().replay_from(first, contents);
        return contents.order;
    };
    const std::size_t seen = turtle.drawing().size();
    CHECK(order_from(seen - 1) == "L");
    CHECK(order_from(seen).empty());
    turtle.end_fill();
    CHECK(order_from(seen) == "ALLL");
    CHECK(order_from(0) == "LALLL");
}

TEST_CASE("a shape that was left unfinished is no part of the next") {
    Turtle turtle;
    turtle.begin_fill();
    turtle.forward(500);
    turtle.begin_fill();
    polygon(turtle, 4, 10, 90);
    turtle.end_filled(named("red"));
    const Contents contents(turtle.drawing());
    REQUIRE(contents.areas.size() == 1);
    CHECK(contents.areas[0].bounds().height() == 10);
    CHECK_FALSE(turtle.filling());
}

}  // namespace triglot::turtle::testing
