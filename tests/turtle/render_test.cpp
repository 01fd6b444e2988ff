// The SVG is read back as a viewer would read it, and the terminal picture as characters.
#include <cmath>
#include <cstdlib>
#include <numbers>
#include <random>

#include "tests/turtle/support.hpp"
#include "turtle/render/svg.hpp"
#include "turtle/render/terminal.hpp"

namespace triglot::turtle::testing {
namespace {

bool has(const std::string& text, std::string_view part) { return text.find(part) != std::string::npos; }

std::vector<std::string> tags(const std::string& svg, const std::string& name) {
    std::vector<std::string> found;
    for (auto at = svg.find("<" + name + " "); at != std::string::npos;
         at = svg.find("<" + name + " ", at + 1)) {
        found.push_back(svg.substr(at, svg.find('>', at) - at));
    }
    return found;
}

std::string attribute(const std::string& tag, const std::string& name) {
    const auto at = tag.find(" " + name + "=\"");
    REQUIRE(at != std::string::npos);
    const auto start = at + name.size() + 3;
    return tag.substr(start, tag.find('"', start) - start);
}

std::vector<double> read_numbers(const char*& text) {
    std::vector<double> numbers;
    for (char* end = nullptr;; text = end) {
        const double number = std::strtod(text, &end);
        if (end == text) return numbers;
        numbers.push_back(number);
    }
}

struct Command {
    char letter;
    std::vector<double> numbers;
    Point end;  // With Y up, as the turtle has it.
};

std::vector<Command> commands(const std::string& path_tag) {
    const std::string data = attribute(path_tag, "d");
    std::vector<Command> read;
    Point at;
    for (const char* text = data.c_str(); *text != 0;) {
        const char letter = *text++;
        const std::vector<double> numbers = read_numbers(text);
        switch (letter) {
            case 'h': at.x += numbers.at(0); break;
            case 'v': at.y -= numbers.at(0); break;
            case 'l': at = at + Point{numbers.at(0), -numbers.at(1)}; break;
            case 'A': at = {numbers.at(5), -numbers.at(6)}; break;
            case 'z': break;
            default: at = {numbers.at(0), -numbers.at(1)};
        }
        read.push_back({letter, numbers, at});
    }
    return read;
}

Box view_of(const std::string& svg) {
    const std::string view = attribute(tags(svg, "svg").at(0), "viewBox");
    const char* text = view.c_str();
    const std::vector<double> box = read_numbers(text);
    return {{box.at(0), -box.at(1) - box.at(3)}, {box.at(0) + box.at(2), -box.at(1)}};
}

}  // namespace

TEST_CASE("a run of one pen is one path that follows the turtle without drift") {
    std::mt19937 random(3);
    Turtle turtle;
    std::vector<Point> visited = {{}};
    for (int i = 0; i < 3000; ++i) {
        turtle.right(random() % 24 * 15);
        turtle.forward((1 + random() % 500) / 37.0);
        visited.push_back(turtle.position());
    }
    const std::vector<std::string> paths = tags(to_svg(turtle.drawing()), "path");
    REQUIRE(paths.size() == 1);
    const std::vector<Command> read = commands(paths[0]);
    REQUIRE(read.size() == visited.size());
    for (std::size_t i = 0; i < read.size(); ++i) REQUIRE(near(read[i].end, visited[i], 0.001));
}

TEST_CASE("a new path starts when the pen looks different, not when it is lifted") {
    Turtle turtle;
    turtle.forward(10);
    jump(turtle, {5, 0});
    turtle.pen().set_colour(named("black"));
    turtle.forward(10);
    turtle.pen().set_width(2.5);
    turtle.pen().set_pattern(std::array<double, 2>{4, 2});
    turtle.forward(10);
    const std::vector<std::string> paths = tags(to_svg(turtle.drawing()), "path");
    REQUIRE(paths.size() == 2);
    CHECK(commands(paths[0]).at(2).letter == 'M');
    CHECK(attribute(paths[1], "stroke-width") == "2.5");
    CHECK(attribute(paths[1], "stroke-dasharray") == "4 2");
}

TEST_CASE("the page fits wide pens, arcs and labels, with a modest margin") {
    Turtle turtle;
    turtle.pen().set_width(40);
    turtle.arc(180, 100);
    turtle.set_label_height(20);
    turtle.label("twenty letters here.", 270);
    const Box view = view_of(to_svg(turtle.drawing()));
    CHECK(view.contains({{-240, -120}, {120, 120}}));
    CHECK(Box{{-275, -145}, {145, 145}}.contains(view));
}

TEST_CASE("vast, minute and distant drawings get numbers that a viewer can hold") {
    const auto [start, side] = GENERATE(std::pair(0.0, 1e100), std::pair(0.0, 1e-5), std::pair(1e12, 50.0));
    Turtle turtle;
    turtle.pen().set_width(0);
    jump(turtle, {start, start});
    polygon(turtle, 4, side, 90);
    const std::string svg = to_svg(turtle.drawing());
    const Box view = view_of(svg);
    CHECK(Box{{-2e5, -2e5}, {2e5, 2e5}}.contains(view));
    Box ink;
    for (const Command& command : commands(tags(svg, "path").at(0))) ink.include(command.end);
    CHECK(view.contains(ink));
    CHECK(ink.width() > view.width() * 0.7);
}

TEST_CASE("at a fixed scale, a step has the same size in every drawing") {
    const double pixels_per_step = GENERATE(1.0, 2.5);
    const double side = GENERATE(50.0, 100.0, 3000.0, 500'000.0);
    Turtle turtle({.pixels_per_step = pixels_per_step});
    turtle.forward(1);
    turtle.clear_screen();
    turtle.forward(side);
    const std::string svg = to_svg(turtle.drawing());
    const double pixels_per_unit =
        std::stod(attribute(tags(svg, "svg").at(0), "height")) / view_of(svg).height();
    const std::vector<Command> line = commands(tags(svg, "path").at(0));
    CHECK(length(line.back().end - line.front().end) * pixels_per_unit == Approx(side * pixels_per_step));
}

TEST_CASE("a viewer that cannot blend shows a reversing pen in its own colour") {
    const bool is_paper_bare = GENERATE(true, false);
    Turtle turtle;
    if (!is_paper_bare) turtle.forward(50);
    turtle.right(90);
    turtle.pen().set_mode(PenMode::Reverse);
    turtle.forward(50);
    const std::string svg = to_svg(turtle.drawing());
    CHECK(attribute(tags(svg, "path").back(), "stroke") == "#000000");
    CHECK(has(svg, "mix-blend-mode:difference") == !is_paper_bare);
}

TEST_CASE("curves are true arcs with the right axes and sense") {
    Turtle turtle;
    turtle.set_heading(30);
    turtle.ellipse(20, 50);
    const std::vector<Command> ellipse = commands(tags(to_svg(turtle.drawing()), "path").at(0));
    CHECK(near(ellipse.back().end, ellipse.front().end));
    const std::vector<double>& numbers = ellipse.at(1).numbers;
    CHECK(numbers.at(0) == 50);
    CHECK(numbers.at(1) == 20);
    CHECK(std::remainder(numbers.at(2) + 60, 180) == Approx(0).margin(0.001));
    CHECK(numbers.at(4) == 1);

    turtle.clear_screen();
    turtle.arc(-90, 10);
    const Command quarter = commands(tags(to_svg(turtle.drawing()), "path").at(0)).back();
    CHECK(quarter.letter == 'A');
    CHECK(quarter.numbers.at(4) == 0);
    CHECK(quarter.end == Point{-10, 0});
}

TEST_CASE("erasing uncovers the background that the drawing ends with") {
    Turtle turtle;
    turtle.forward(10);
    turtle.pen().set_mode(PenMode::Erase);
    turtle.forward(-5);
    turtle.set_background(named("gold"));
    const std::string svg = to_svg(turtle.drawing());
    CHECK(attribute(tags(svg, "rect").at(0), "fill") == "#ffd700");
    CHECK(attribute(tags(svg, "path").at(1), "stroke") == "#ffd700");
}

TEST_CASE("labels at heading 0 are level until one is turned") {
    Turtle turtle;
    turtle.label("a long line of text");
    CHECK(turtle.drawing().bounds().width() > 100);
    CHECK(turtle.drawing().bounds().height() < 30);
    turtle.right(90);
    turtle.label("x");
    CHECK(turtle.drawing().bounds().width() < 30);
    CHECK(turtle.drawing().bounds().height() > 100);
}

TEST_CASE("labels and titles stay text") {
    Turtle turtle;
    turtle.right(180);
    turtle.label("</text><script>&\x01\xff");
    const std::string svg = to_svg(turtle.drawing(), {.title = "<b>"});
    CHECK(has(svg, "<title>&lt;b&gt;</title>"));
    CHECK(has(svg, ">&lt;/text&gt;&lt;script&gt;&amp;␁�</text>"));
    CHECK(attribute(tags(svg, "text").at(0), "transform").starts_with("rotate(90"));
}

TEST_CASE("part of a drawing is shown on the page of the whole") {
    Turtle turtle;
    polygon(turtle, 2, 30, 90);
    const std::size_t marks = turtle.drawing().size();
    turtle.forward(500);
    const std::string part = to_svg(turtle.drawing(), {.marks = marks});
    CHECK(commands(tags(part, "path").at(0)).back().end == Point{30, 30});
    CHECK(view_of(part).low == view_of(to_svg(turtle.drawing())).low);
}

TEST_CASE("an animation draws its paths one after another, with no script and no ids") {
    Turtle turtle;
    turtle.forward(100);
    jump(turtle, {50, 0});
    turtle.forward(300);
    const std::string svg = to_svg(turtle.drawing(), {.animate = true});
    const std::vector<std::string> growths = tags(svg, "animate");
    REQUIRE(growths.size() == 2);
    const auto seconds = [&](int i, const std::string& name) {
        return std::stod(attribute(growths[i], name));
    };
    CHECK(seconds(1, "begin") == Approx(seconds(0, "dur")));
    CHECK(seconds(1, "dur") == Approx(3 * seconds(0, "dur")));
    const std::string places = attribute(tags(svg, "animateTransform").at(0), "values");
    CHECK(places.starts_with("0 0;"));
    CHECK(places.ends_with(";50 -300"));
    for (const char* unwanted : {"<script", "<style", " id="}) CHECK_FALSE(has(svg, unwanted));
}

TEST_CASE("a long drawing is cut into paths that join up") {
    Turtle turtle;
    polygon(turtle, 50'000, 10, 0.01);
    const std::vector<std::string> paths = tags(to_svg(turtle.drawing()), "path");
    REQUIRE(paths.size() > 1);
    CHECK(paths.size() < 10);
    CHECK(near(commands(paths[0]).back().end, commands(paths[1]).front().end));
}

TEST_CASE("a tangle is cut into paths that cross themselves little") {
    std::mt19937 random(5);
    Turtle turtle;
    for (int i = 0; i < 20'000; ++i) turtle.set_position({1.0 * (random() % 100), 1.0 * (random() % 100)});
    std::size_t strokes = 0;
    for (const std::string& path : tags(to_svg(turtle.drawing()), "path")) {
        CHECK(commands(path).size() < 500);
        strokes += commands(path).size() - 1;
    }
    CHECK(strokes == Contents(turtle.drawing()).lines.size());
}

TEST_CASE("a large file has gaps in which an XML reader lets go of its input") {
    Turtle turtle;
    polygon(turtle, 500'000, 10.123, 0.0123);
    const std::string svg = to_svg(turtle.drawing());
    REQUIRE(svg.size() > 5'000'000);
    const std::string gap = ">\n" + std::string(5000, ' ');
    for (std::size_t at = 0; at + 3'000'000 < svg.size(); at += 1'000'000)
        CHECK(svg.find(gap, at) < at + 3'000'000);
}

TEST_CASE("an area with a million corners keeps its shape in a tag that an XML reader accepts") {
    Turtle turtle;
    turtle.pen().set_down(false);
    turtle.begin_fill();
    polygon(turtle, 1'000'000, 0.05, 0.00036);
    turtle.end_filled(named("red"));
    const std::string area = tags(to_svg(turtle.drawing()), "path").at(0);
    CHECK(area.size() < 8'000'000);
    Box reach;
    for (const Command& command : commands(area)) reach.include(command.end);
    CHECK(reach.width() == Approx(50'000 / std::numbers::pi).epsilon(0.001));
}

TEST_CASE("a line along a whole coordinate covers whole pixels") {
    Turtle turtle;
    polygon(turtle, 4, 300, 90);
    const std::string svg = to_svg(turtle.drawing());
    const Box view = view_of(svg);
    CHECK(std::stod(attribute(tags(svg, "svg").at(0), "width")) == view.width());
    CHECK(std::abs(std::fmod(view.low.x, 1)) == 0.5);
    CHECK(std::abs(std::fmod(view.high.y, 1)) == 0.5);
}

TEST_CASE("a pen that changes at every step does not cost an element each time") {
    Drawing drawing;
    const std::array<Pen, 2> pens = {Pen{Paint::exactly({1, 2, 3})}, Pen{Paint::exactly({4, 5, 6})}};
    for (int i = 0; !drawing.has_too_many_pens(); ++i)
        drawing.add_line({1.0 * (i % 2), 0}, {1.0 - i % 2, 0}, pens[i % 2]);
    const std::vector<std::string> paths = tags(to_svg(drawing), "path");
    CHECK(paths.size() < drawing.size() / 50);
    CHECK(attribute(paths.at(1), "stroke") == "#040506");
    CHECK(has_note(drawing, "grouped by colour"));
}

TEST_CASE("triglot recognises its own SVG and no other") {
    CHECK(is_triglot_svg(to_svg(Drawing()).substr(0, svg_signature_bytes)));
    CHECK_FALSE(is_triglot_svg("<svg xmlns=\"http://www.w3.org/2000/svg\"><title>triglot</title></svg>"));
    CHECK_FALSE(is_triglot_svg(""));
}

TEST_CASE("the terminal picture fits its space, the right way up") {
    Turtle turtle;
    CHECK(to_terminal(turtle.drawing()).empty());
    turtle.pen().set_colour(named("red"));
    polygon(turtle, 2, 200, 90);
    const std::string plain = to_terminal(turtle.drawing(), {.columns = 30, .rows = 10, .colour = false});
    CHECK(std::ranges::count(plain, '\n') == 10);
    const std::size_t top_width = characters_of(plain.substr(0, plain.find('\n'))).size();
    CHECK((top_width >= 19 && top_width <= 30));
    CHECK(characters_of(plain.substr(plain.rfind('\n', plain.size() - 2))).size() < 6);
    CHECK_FALSE(has(plain, "\x1b"));
    CHECK(has(to_terminal(turtle.drawing()), "38;5;196"));
}

TEST_CASE("a label cannot send commands to the terminal") {
    Turtle turtle;
    turtle.label("hi\x1b[2J", 90);
    CHECK(has(to_terminal(turtle.drawing(), {.colour = false}), "hi?[2J"));
}

}  // namespace triglot::turtle::testing
