// The numbers of an SVG: where the drawing sits on the page, and short path data.
//
// Coordinates are rounded once, to thousandths, and kept as integers. So relative commands add up exactly,
// and writing a number is only writing digits.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "turtle/drawing/geometry.hpp"
#include "turtle/paper/sheet.hpp"

namespace triglot::turtle {

void append_decimal(std::string& text, std::int64_t digits, int decimal_places);
std::string decimal(double number, int decimal_places = 3);
std::string attribute(std::string_view name, const std::string& value);  // With a space before it.

// Page coordinates are the turtle's with Y turned over. Viewers keep only about seven digits, so a drawing
// that is vast, minute or far from home is also moved and scaled.
class Page {
public:
    Page(Box ink, std::optional<double> pixels_per_step);
    explicit Page(const Sheet& sheet);  // Its coordinates are millimetres from the top left corner.

    Point place(Point point) const {
        return place_of_origin_ + Point{point.x - origin_.x, origin_.y - point.y} * scale_;
    }
    std::string place_text(Point point) const;  // As "x y".
    double scale() const { return scale_; }
    const Box& view() const { return view_; }  // In page coordinates, with the margin.
    Box paper() const;  // A little more than the view, so that rounding to pixels leaves no bare edge.
    double pixel_size() const { return pixel_size_; }  // In page units, at the size that the SVG asks for.

private:
    Point origin_;
    Point place_of_origin_;
    double scale_ = 1;
    Box view_;
    double pixel_size_ = 1;
};

class PathData {
public:
    explicit PathData(const Page& page) : page_(&page) {}

    const std::string& text() const { return text_; }
    std::size_t commands() const { return commands_; }
    bool ends_at(Point point) const {
        return commands_ > 0 && (point == last_line_end_ || spot(point) == at_);
    }

    void move_to(Point point);  // Writes nothing if the path is already there.
    void begin_ring(Point point);
    void line_to(Point point);
    void follow(const Arc& arc);  // From its start, where the path must be.
    void close() { text_ += 'z'; }

private:
    struct Spot {
        std::int64_t x = 0;
        std::int64_t y = 0;

        bool operator==(const Spot&) const = default;
    };

    Spot spot(Point point) const;
    void command(char letter);
    void number(std::int64_t thousandths);
    void absolute(char letter, Spot target);

    const Page* page_;
    std::string text_;
    Spot at_;
    std::optional<Point> last_line_end_;  // Unrounded, if a line led to `at_`: the quick way to continue.
    std::size_t commands_ = 0;
};

}  // namespace triglot::turtle
