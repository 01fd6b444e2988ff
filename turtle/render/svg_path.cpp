#include "turtle/render/svg_path.hpp"

#include <array>
#include <cmath>

namespace triglot::turtle {
namespace {

constexpr double largest_plain_coordinate = 100'000;
constexpr double fewest_pixels = 200;
constexpr double most_pixels = 2000;
constexpr double pixel_size_on_paper =
    0.2;  // In millimetres. The finest line is half of one, and still prints.
// Viewers add up relative commands in single precision. An absolute one now and then stops the drift.
constexpr std::size_t commands_between_absolutes = 256;

// An eraser may go far outside the page, where viewers' coordinates would overflow.
std::int64_t thousandths(double number) {
    return static_cast<std::int64_t>(std::clamp(number, -4e6, 4e6) * 1000 + std::copysign(0.5, number));
}

}  // namespace

void append_decimal(std::string& text, std::int64_t digits, int decimal_places) {
    std::array<char, 32> buffer;
    char* const end = buffer.data() + buffer.size();
    char* start = end;
    std::int64_t rest = std::abs(digits);
    for (; decimal_places > 0 && rest % 10 == 0; --decimal_places) rest /= 10;
    for (int place = 0; rest > 0 || place <= decimal_places; ++place, rest /= 10) {
        if (place == decimal_places && place > 0) *--start = '.';
        *--start = static_cast<char>('0' + rest % 10);
    }
    if (digits < 0) *--start = '-';
    text.append(start, end - start);
}

std::string decimal(double number, int decimal_places) {
    std::string text;
    append_decimal(text, std::llrint(std::clamp(number, -1e12, 1e12) * std::pow(10, decimal_places)),
                   decimal_places);
    return text;
}

std::string attribute(std::string_view name, const std::string& value) {
    return " " + std::string(name) + "=\"" + value + "\"";
}

Page::Page(Box ink, std::optional<double> pixels_per_step) {
    if (ink.empty()) ink.include({}, fewest_pixels / 2);
    ink.include(ink.centre(), std::max(1e-9, length(ink.centre()) * 1e-12));
    const double side = ink.longer_side();
    if (side < 1 || side > largest_plain_coordinate) scale_ = std::pow(10, 3 - std::floor(std::log10(side)));
    if (length(ink.centre()) * scale_ > std::min(largest_plain_coordinate, 1000 * side * scale_))
        origin_ = ink.centre();

    const double margin = std::max(side * scale_ * 0.03, std::min(10.0, side * scale_ * 0.1));
    view_.include(place(ink.low), margin);
    view_.include(place(ink.high), margin);
    // A whole size lets the page be exactly one pixel to a step. Its edges fall between steps, so that a line
    // along a whole coordinate covers one row of pixels, instead of half of two.
    view_ = {{std::round(view_.low.x) - 0.5, std::round(view_.low.y) - 0.5},
             {std::round(view_.high.x) + 0.5, std::round(view_.high.y) + 0.5}};
    pixel_size_ = view_.longer_side() > most_pixels ? view_.longer_side() / most_pixels
                                                    : 1 / std::ceil(fewest_pixels / view_.longer_side());
    if (pixels_per_step) pixel_size_ = scale_ / *pixels_per_step;
}

Page::Page(const Sheet& sheet)
    : origin_(sheet.window.centre()),
      place_of_origin_{sheet.paper.width / 2, sheet.paper.height / 2},
      scale_(sheet.millimetres_per_step),
      view_{{0, 0}, {sheet.paper.width, sheet.paper.height}},
      pixel_size_(pixel_size_on_paper) {}

Box Page::paper() const {
    const double overhang = std::ceil(view_.longer_side() / 200);
    return {view_.low - Point{overhang, overhang}, view_.high + Point{overhang, overhang}};
}

std::string Page::place_text(Point point) const {
    return decimal(place(point).x) + " " + decimal(place(point).y);
}

PathData::Spot PathData::spot(Point point) const {
    const Point place = page_->place(point);
    return {thousandths(place.x), thousandths(place.y)};
}

void PathData::command(char letter) {
    text_ += letter;
    last_line_end_.reset();
    ++commands_;
}

void PathData::number(std::int64_t value) {
    if (text_.back() >= '0' && text_.back() <= '9') text_ += ' ';
    append_decimal(text_, value, 3);
}

void PathData::absolute(char letter, Spot target) {
    command(letter);
    number(target.x);
    number(target.y);
    at_ = target;
}

void PathData::move_to(Point point) {
    if (!ends_at(point)) begin_ring(point);
}

void PathData::begin_ring(Point point) { absolute('M', spot(point)); }

void PathData::line_to(Point point) {
    const Spot target = spot(point);
    if (commands_ % commands_between_absolutes == 0) {
        absolute('L', target);
    } else {
        const Spot step = {target.x - at_.x, target.y - at_.y};
        command(step.y == 0 ? 'h' : step.x == 0 ? 'v' : 'l');
        if (step.x != 0 || step.y == 0) number(step.x);
        if (step.y != 0) number(step.y);
        at_ = target;
    }
    last_line_end_ = point;
}

void PathData::follow(const Arc& arc) {
    // SVG wants the axes of the ellipse. Split its map from the unit circle into a rotation and a reflection:
    // the radii are the sum and the difference of their sizes.
    const Point u = arc.start;
    const Point v = arc.quarter;
    const Point rotation = Point{u.x + v.y, u.y - v.x} * 0.5;
    const Point reflection = Point{u.x - v.y, u.y + v.x} * 0.5;
    const std::int64_t major = thousandths((length(rotation) + length(reflection)) * page_->scale());
    const std::int64_t minor = thousandths(std::abs(length(rotation) - length(reflection)) * page_->scale());
    if (minor == 0 || major == thousandths(Box::infinity)) {
        for (const Point point : arc.flattened(0.01 / page_->scale())) line_to(point);
        return;
    }
    const double tilt = major == minor ? 0 : (heading_of(rotation) + heading_of(reflection)) / 2 - 90;
    const bool clockwise = (cross(u, v) < 0) == (arc.sweep > 0);

    // A viewer finds the centre from the two ends, which rounding upsets when they are nearly opposite.
    const int parts = static_cast<int>(std::ceil(std::abs(arc.sweep) / 120));
    for (int part = 1; part <= parts; ++part) {
        command('A');
        at_ = spot(arc.at(arc.sweep * part / parts));
        for (const std::int64_t value : {major, minor, thousandths(tilt)}) number(value);
        text_ += clockwise ? " 0 1" : " 0 0";
        number(at_.x);
        number(at_.y);
    }
}

}  // namespace triglot::turtle
