// What a plotter is given to draw.
#include <cmath>
#include <map>
#include <random>

#include "tests/turtle/support.hpp"
#include "turtle/plotter/layers.hpp"

namespace triglot::turtle::testing {
namespace {

const Pen red = {Paint::exactly({255, 0, 0})};
const Pen blue = {Paint::exactly({0, 0, 255})};
const Pen eraser = {{Paint::Kind::Paper}};

std::vector<Layer> plot(const Drawing& drawing) {
    return layers_of(
        drawing, [&](Painter& painter) { drawing.replay(painter); }, drawing.bounds().longer_side());
}

double distance_in(const Layer& layer) {
    double distance = 0;
    for (const Stroke& stroke : layer.strokes) distance += length(stroke.to - stroke.from);
    return distance;
}

int lifts_in(const Layer& layer) {
    int lifts = 0;
    for (std::size_t i = 1; i < layer.strokes.size(); ++i)
        lifts += layer.strokes[i].from == layer.strokes[i - 1].to ? 0 : 1;
    return lifts;
}

// A track is parted into cells, and a map says which pen is on each.
using Cells = std::map<int, const Pen*>;

void paint(Cells& cells, int from, int to, int around, const Pen& pen) {
    for (int cell = std::min(from, to); cell < std::max(from, to); ++cell) {
        cells[(cell + around) % around] = &pen;
        if (pen == eraser) cells.erase((cell + around) % around);
    }
}

// `cells_of` lists the cells that a stroke covers.
template <class Lister>
Cells plotted_cells(const Drawing& drawing, Lister cells_of) {
    Cells cells;
    for (const Layer& layer : plot(drawing)) {
        for (const Stroke& stroke : layer.strokes) {
            for (const int cell : cells_of(stroke))
                REQUIRE(cells.emplace(cell, layer.pen == red ? &red : &blue).second);
        }
    }
    return cells;
}

const Pen& any_pen(std::mt19937& random) { return *std::array{&red, &red, &blue, &eraser}[random() % 4]; }

}  // namespace

TEST_CASE("each stretch of a line is plotted once, by the last pen that went over it") {
    std::mt19937 random(1);
    for (int trial = 0; trial < 100; ++trial) {
        const Point origin = {17.3, -4.1};
        const Point step = direction_of(trial * 7.5) * 3.7;
        Drawing drawing;
        Cells expected;
        for (int i = 0; i < 8; ++i) {
            const int from = static_cast<int>(random() % 30);
            const int to = (from + 1 + static_cast<int>(random() % 29)) % 30;
            const Pen& pen = i == 0 ? red : any_pen(random);
            drawing.add_line(origin + step * from, origin + step * to, pen);
            paint(expected, from, to, 30, pen);
        }
        CHECK(expected == plotted_cells(drawing, [&](const Stroke& stroke) {
                  const auto cell_at = [&](Point point) {
                      return static_cast<int>(std::lround(dot(point - origin, step) / dot(step, step)));
                  };
                  CHECK(length(stroke.to - stroke.from) > 1);
                  std::vector<int> cells;
                  const auto [low, high] = std::minmax({cell_at(stroke.from), cell_at(stroke.to)});
                  for (int cell = low; cell < high; ++cell) cells.push_back(cell);
                  return cells;
              }));
    }
}

TEST_CASE("so is each stretch of an ellipse, wherever its arcs start and whichever way they run") {
    std::mt19937 random(2);
    for (int trial = 0; trial < 100; ++trial) {
        const Arc ellipse = {{5, 9}, {0, 40}, {40.0 + trial, 0}, 360};
        Drawing drawing;
        Cells expected;
        for (int i = 0; i < 5; ++i) {
            const int from = static_cast<int>(random() % 36);
            const int to = from + (1 + static_cast<int>(random() % 36)) * (random() % 2 == 0 ? 1 : -1);
            const Pen& pen = i == 0 ? red : any_pen(random);
            Arc arc = ellipse.part(from * 10, to * 10);
            if (random() % 2 == 0) arc = {arc.centre, arc.start, arc.quarter * -1, -arc.sweep};
            drawing.add_arc(arc, pen);
            paint(expected, from, to, 36, pen);
        }
        CHECK(expected == plotted_cells(drawing, [&](const Stroke& stroke) {
                  const double sweep = stroke.curve->sweep;
                  std::vector<int> cells;
                  for (int degrees = 5; degrees < std::abs(sweep); degrees += 10) {
                      const Point offset = stroke.curve->at(std::copysign(degrees, sweep)) - ellipse.centre;
                      cells.push_back(
                          static_cast<int>(heading_of({offset.x / ellipse.quarter.x, offset.y / 40}) / 10));
                  }
                  return cells;
              }));
    }
}

TEST_CASE("a figure that is walked many times is one unbroken path") {
    Turtle turtle;
    polygon(turtle, 700, 100, 360.0 / 7 * 3);
    const std::vector<Layer> layers = plot(turtle.drawing());
    REQUIRE(layers.size() == 1);
    CHECK(layers[0].strokes.size() == 7);
    CHECK(distance_in(layers[0]) == Approx(700));
    CHECK(lifts_in(layers[0]) == 0);
}

TEST_CASE("strokes that are close together or very short are all kept") {
    Drawing drawing;
    drawing.add_line({0, 0}, {100, 0}, red);
    drawing.add_line({0, 0.01}, {100, 0.01}, red);
    for (int i = 0; i < 10'000; ++i) drawing.add_line({i * 1e-4, 5}, {(i + 1) * 1e-4, 5}, red);
    CHECK(distance_in(plot(drawing).at(0)) == Approx(201));
}

TEST_CASE("a pen is a colour and a width") {
    Drawing drawing;
    const Pen thick_red = {red.paint, 3};
    double x = 0;
    for (const Pen& pen : {red, blue, thick_red, red, blue}) {
        drawing.add_line({x, 0}, {x, 10}, pen);
        x += 5;
    }
    const std::vector<Layer> layers = plot(drawing);
    REQUIRE(layers.size() == 3);
    CHECK((layers[0].pen == red && layers[1].pen == blue && layers[2].pen == thick_red));
    CHECK(distance_in(layers[1]) == Approx(20));
}

TEST_CASE("dashes are strokes, and their pattern carries on round a corner") {
    Drawing drawing;
    const Pen dashed = {red.paint, 1, false, {6, 4}};
    drawing.add_line({0, 0}, {13, 0}, dashed);
    drawing.add_line({13, 0}, {13, 17}, dashed);
    const Layer layer = plot(drawing).at(0);
    CHECK(layer.pen == red);
    CHECK(distance_in(layer) == Approx(18));
    CHECK(lifts_in(layer) == 2);
}

}  // namespace triglot::turtle::testing
