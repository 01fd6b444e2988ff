#include "playground/engine/server/shape_packer.hpp"

#include "common/text/utf8.hpp"

namespace triglot::playground {
namespace {

using turtle::Point;

// A canvas is slow to stroke a long path that crosses itself.
constexpr std::size_t most_numbers_in_stroke = 256;

// Chords this close to an arc still look round when the page has zoomed in.
std::vector<Point> chords_of(const turtle::Arc& arc) {
    return arc.flattened(std::max(turtle::length(arc.start), turtle::length(arc.quarter)) / 4000);
}

turtle::Rgb difference(turtle::Rgb one, turtle::Rgb other) {
    const auto gap = [](int a, int b) { return static_cast<std::uint8_t>(std::abs(a - b)); };
    return {gap(one.red, other.red), gap(one.green, other.green), gap(one.blue, other.blue)};
}

}  // namespace

double ShapePacker::add(const turtle::Drawing& drawing, std::size_t first) {
    drawing_ = &drawing;
    ink_ = 0;
    drawing.replay_from(first, *this);
    return ink_;
}

void ShapePacker::clear() {
    numbers_.clear();
    open_.reset();
}

void ShapePacker::begin_shape(Kind kind, turtle::Rgb colour) {
    const auto [red, green, blue] = colour;
    open_.reset();
    shape_start_ = numbers_.size();
    numbers_.insert(numbers_.end(),
                    {static_cast<float>(kind), static_cast<float>(red << 16 | green << 8 | blue), 0});
}

void ShapePacker::put(double number) {
    numbers_.push_back(static_cast<float>(number));
    ++numbers_[shape_start_ + 2];
}

void ShapePacker::put(Point point) {
    put(point.x);
    put(point.y);
}

void ShapePacker::begin_stroke(Point start, const turtle::Pen& pen, int flags) {
    const std::span dashes(pen.dashes.begin(), std::ranges::find(pen.dashes, 0));
    if (pen.reverses) flags |= reverses;
    if (!dashes.empty()) flags |= has_square_ends;
    if (pen.paint.kind == turtle::Paint::Kind::Paper) flags |= erases;
    const turtle::Rgb ink = drawing_->shown(pen.paint);
    begin_shape(Kind::Stroke, pen.reverses ? difference(ink, drawing_->background()) : ink);
    put(pen.width);
    put(flags);
    put(static_cast<double>(dashes.size()));
    for (const int dash : dashes) put(dash);
    put(start);
}

// The reversing pen must undo its own line, but one path is blended only once where it overlaps itself.
void ShapePacker::line(Point from, Point to, const turtle::Pen& pen, std::size_t /*mark*/) {
    const bool continues = open_ && open_->pen == pen && open_->end == from && !pen.reverses &&
                           numbers_.size() - shape_start_ < most_numbers_in_stroke;
    if (!continues) begin_stroke(from, pen, 0);
    put(to);
    open_ = {pen, to};
    ink_ += turtle::length(to - from);
}

void ShapePacker::arc(const turtle::Arc& arc, const turtle::Pen& pen, std::size_t /*mark*/) {
    const std::vector<Point> points = chords_of(arc);
    begin_stroke(points.front(), pen, 0);
    for (std::size_t i = 1; i < points.size(); ++i) {
        put(points[i]);
        ink_ += turtle::length(points[i] - points[i - 1]);
    }
}

void ShapePacker::pixel(Point centre, const turtle::Pen& pen, std::size_t /*mark*/) {
    const Point half = {pen.width / 2, 0};
    begin_stroke(centre - half, pen, has_square_ends);
    put(centre + half);
}

void ShapePacker::area(const turtle::Area& area, std::size_t /*mark*/) {
    begin_shape(Kind::Area, drawing_->shown(area.paint));
    put(area.unbounded ? 1 : 0);
    for (const turtle::Ring& ring : area.rings) {
        std::vector<Point> points;
        for (const turtle::Corner& corner : ring) {
            if (corner.curve) std::ranges::copy(chords_of(*corner.curve), std::back_inserter(points));
            points.push_back(corner.point);
        }
        put(static_cast<double>(points.size()));
        for (const Point point : points) put(point);
    }
}

void ShapePacker::label(const turtle::Label& label, std::size_t /*mark*/) {
    begin_shape(Kind::Label, drawing_->shown(label.paint));
    put(label.start);
    put(label.heading);
    put(label.height);
    for (const turtle::Character& character : turtle::characters_of(label.text))
        put(utf8::decode(character.bytes).front());
}

}  // namespace triglot::playground
