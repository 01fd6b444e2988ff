#include "scheme/data/picture_sheet.hpp"

#include <cmath>

#include "turtle/turtle.hpp"

namespace triglot::scheme {
namespace {

using turtle::Point;

constexpr double side = 400;
constexpr double gap = 20;
constexpr std::size_t pictures_in_a_row = 4;
constexpr double farthest_in_squares = 12;

bool is_far(Point point) { return std::max(std::abs(point.x), std::abs(point.y)) > farthest_in_squares; }

}  // namespace

void PictureSheet::begin_picture() {
    const std::size_t row = pictures_ / pictures_in_a_row;
    const std::size_t column = pictures_ % pictures_in_a_row;
    corner_ = Point{static_cast<double>(column), -static_cast<double>(row)} * (side + gap);
    painting_ = true;
    ++pictures_;
}

Point PictureSheet::on_paper(Point point) const {
    return painting_ ? corner_ + point * side : point * (in_pixels_ ? 1 : side);
}

void PictureSheet::draw_line(turtle::Turtle& turtle, Point from, Point to) {
    if (!painting_ && !in_pixels_ && (is_far(from) || is_far(to))) switch_to_pixels(turtle);
    const bool alone = turtle.drawing().empty() || turtle.drawing().revision() == revision_;
    if (turtle.drawing().empty()) enlarged_.clear();
    turtle.draw_line(on_paper(from), on_paper(to));
    if (painting_ || in_pixels_ || !alone) return;
    enlarged_.emplace_back(from, to);
    revision_ = turtle.drawing().revision();
}

void PictureSheet::switch_to_pixels(turtle::Turtle& turtle) {
    in_pixels_ = true;
    const std::vector<Line> lines = std::exchange(enlarged_, {});
    if (lines.empty() || turtle.drawing().revision() != revision_) return;
    turtle.clean();
    for (const auto& [from, to] : lines) turtle.draw_line(from, to);
}

void PictureSheet::shade(turtle::Turtle& turtle, std::span<const Point> corners, double brightness) const {
    std::vector<Point> placed;
    for (const Point corner : corners) placed.push_back(on_paper(corner));
    turtle.draw_polygon(placed, turtle::Colour::from_fractions(brightness, brightness, brightness));
}

}  // namespace triglot::scheme
