#include "turtle/paper/clipper.hpp"

#include "turtle/drawing/clipping.hpp"

namespace triglot::turtle {
namespace {

constexpr double chord_error = 2e-5;  // As a share of the window: 6 microns on A4.

Ring ring_of(const Polygon& polygon) {
    Ring ring;
    ring.reserve(polygon.size());
    for (const Point point : polygon) ring.push_back({point});
    return ring;
}

}  // namespace

void Clipper::line(Point from, Point to, const Pen& pen, std::size_t mark) {
    if (const auto part = clipped(from, to, window_)) next_.line(part->first, part->second, pen, mark);
}

void Clipper::arc(const Arc& arc, const Pen& pen, std::size_t mark) {
    for (const Arc& part : clipped(arc, window_)) next_.arc(part, pen, mark);
}

void Clipper::pixel(Point centre, const Pen& pen, std::size_t mark) {
    if (window_.contains({centre, centre})) next_.pixel(centre, pen, mark);
}

void Clipper::area(const Area& area, std::size_t mark) {
    if (!area.unbounded && window_.contains(area.bounds())) return next_.area(area, mark);
    Area part{{}, area.paint};
    const auto [low, high] = window_;
    if (area.unbounded) part.rings.push_back(ring_of({low, {high.x, low.y}, high, {low.x, high.y}}));
    for (const Ring& ring : area.rings) {
        const Polygon inside = clipped(flattened(ring, window_.longer_side() * chord_error), window_);
        if (inside.size() > 2) part.rings.push_back(ring_of(inside));
    }
    if (!part.rings.empty()) next_.area(part, mark);
}

void Clipper::label(const Label& label, std::size_t mark) {
    if (window_.contains(label.bounds())) return next_.label(label, mark);
    const Point column = direction_of(label.heading) * (label.height * Label::character_width);
    Label letter = label;
    Label kept = label;
    kept.text.clear();
    for (const Character& character : characters_of(label.text)) {
        letter.text = character.bytes;
        if (window_.contains(letter.bounds())) {
            if (kept.text.empty()) kept.start = letter.start;
            kept.text += character.bytes;
        } else if (!kept.text.empty()) {
            break;
        }
        letter.start = letter.start + column * character.columns;
    }
    if (!kept.text.empty()) next_.label(kept, mark);
}

}  // namespace triglot::turtle
