// Clipping, and where a drawing lies on its paper.
#include <random>

#include "tests/turtle/support.hpp"
#include "turtle/drawing/clipping.hpp"
#include "turtle/paper/clipper.hpp"
#include "turtle/paper/page_notes.hpp"
#include "turtle/paper/sheet.hpp"
#include "turtle/render/svg.hpp"

namespace triglot::turtle::testing {
namespace {

constexpr Paper a4 = {210, 297};
constexpr double one_millimetre = 1 / millimetres_per_pixel;
constexpr Box window = {{-50, -30}, {50, 30}};

bool has(const std::string& text, std::string_view part) { return text.find(part) != std::string::npos; }

Contents seen_through_window(const Turtle& turtle) {
    Contents contents;
    Clipper clipper(contents, window);
    turtle.drawing().replay(clipper);
    return contents;
}

}  // namespace

TEST_CASE("a fitted drawing reaches the margin, in the middle of the paper") {
    Turtle turtle({.page = {.paper = a4, .margin = 4}});
    polygon(turtle, 4, 100, 90);
    const std::string svg = to_svg(turtle.drawing());
    CHECK(has(svg, R"(width="210mm" height="297mm" viewBox="0 0 210 297")"));
    // With its pen the square is 101 steps wide, and there are 202 mm for it.
    CHECK(has(svg, R"(stroke-width="2" d="M5 248.5v-200h200v200h-200")"));
    CHECK(page_notes(turtle.drawing()).empty());
}

TEST_CASE("at a fixed scale, what crosses the margin is cut there") {
    Turtle turtle({.pixels_per_step = one_millimetre, .page = {.paper = a4}});
    polygon(turtle, 4, 190, 90);
    CHECK(has(to_svg(turtle.drawing()), R"(d="M10 243.5v-190h190v190h-190")"));
    CHECK(page_notes(turtle.drawing()).empty());

    turtle.forward(1e100);
    const std::string svg = to_svg(turtle.drawing());
    CHECK(has(svg, R"(d="M10 287v-190h190v190h-190v-277")"));
    CHECK(!has(svg, "clip"));
    CHECK(has(page_notes(turtle.drawing()).at(0), "clipped"));
}

TEST_CASE("a dot or a straight line can be fitted") {
    Turtle turtle({.page = {.paper = a4, .is_for_plotter = true}});
    turtle.pen().set_width(2);
    turtle.forward(0);
    CHECK(has(to_svg(turtle.drawing()), R"(d="M105 148.5h0")"));
    turtle.forward(5);
    CHECK(has(to_svg(turtle.drawing()), R"(d="M105 287v-277")"));
}

TEST_CASE("clipping keeps just the part of an arc that is in the box") {
    std::mt19937 random(7);
    const auto any = [&](double most) { return std::uniform_real_distribution(-most, most)(random); };
    for (int trial = 0; trial < 200; ++trial) {
        const Arc arc = {{any(60), any(60)}, {any(80), any(80)}, {any(80), any(80)}, any(360)};
        constexpr int samples = 720;
        double degrees_inside = 0;
        for (int i = 0; i < samples; ++i) {
            const Point point = arc.at(arc.sweep * (i + 0.5) / samples);
            if (window.contains({point, point})) degrees_inside += arc.sweep / samples;
        }
        double degrees_kept = 0;
        for (const Arc& part : clipped(arc, window)) {
            CHECK(Box{{-50.001, -30.001}, {50.001, 30.001}}.contains(part.bounds()));
            degrees_kept += part.sweep;
        }
        CHECK(degrees_kept == Approx(degrees_inside).margin(2));
    }
}

TEST_CASE("fills are clipped, and one that is not enclosed stops at the margin") {
    Turtle turtle;
    polygon(turtle, 4, 100, 90);
    const bool is_enclosed = GENERATE(true, false);
    jump(turtle, is_enclosed ? Point{10, 10} : Point{-10, -10});
    turtle.fill();
    const Area area = seen_through_window(turtle).areas.at(0);
    CHECK(!area.unbounded);
    CHECK(near(area.bounds().low, is_enclosed ? Point{0, 0} : window.low, 0.01));
    CHECK(near(area.bounds().high, window.high));
}

TEST_CASE("a label keeps the letters that fit") {
    Drawing drawing({}, one_millimetre, {.paper = Paper{40, 40}, .margin = 0});
    drawing.add_label({"abcdefghijk", {-33, 0}, 90, 10, {}});
    CHECK(has(to_svg(drawing), ">defgh</text>"));
}

TEST_CASE("a transparent picture has no background, and its eraser leaves no paint") {
    Turtle turtle({.page = {.is_transparent = true}});
    turtle.forward(100);
    CHECK(!has(to_svg(turtle.drawing()), "#ffffff"));
    turtle.pen().set_mode(PenMode::Erase);
    turtle.forward(-50);
    const std::string svg = to_svg(turtle.drawing());
    CHECK(has(svg, "<g mask="));
    CHECK(!has(svg.substr(svg.find("</mask>")), "#ffffff"));
}

}  // namespace triglot::turtle::testing
