// Packs marks into a row of numbers, because a million small objects would be slow to send to a page.
//
// Each shape starts with its kind, its colour as 0xRRGGBB, and how many numbers follow:
//
//     stroke   width, flags, a count of dashes, the dashes, and then x y for each point
//     area     whether it is unbounded, and for each ring a count of points and x y for each
//     label    x, y, heading, height, and the code point of each character
//
// playground/session/shapes.ts unpacks them.
#pragma once

#include <span>
#include <vector>

#include "turtle/drawing/drawing.hpp"

namespace triglot::playground {

class ShapePacker final : private turtle::Painter {
public:
    // Adds the marks from `first` on, as Drawing::replay_from shows them. Returns the length of their
    // strokes.
    double add(const turtle::Drawing& drawing, std::size_t first);
    std::span<const float> numbers() const { return numbers_; }
    void clear();

private:
    enum class Kind : std::uint8_t { Stroke, Area, Label };
    enum Flag : std::uint8_t { reverses = 1, has_square_ends = 2, erases = 4 };

    void line(turtle::Point from, turtle::Point to, const turtle::Pen& pen, std::size_t mark) override;
    void arc(const turtle::Arc& arc, const turtle::Pen& pen, std::size_t mark) override;
    void pixel(turtle::Point centre, const turtle::Pen& pen, std::size_t mark) override;
    void area(const turtle::Area& area, std::size_t mark) override;
    void label(const turtle::Label& label, std::size_t mark) override;

    void begin_shape(Kind kind, turtle::Rgb colour);
    void begin_stroke(turtle::Point start, const turtle::Pen& pen, int flags);
    void put(double number);  // In the newest shape.
    void put(turtle::Point point);

    const turtle::Drawing* drawing_ = nullptr;
    std::vector<float> numbers_;
    std::size_t shape_start_ = 0;
    double ink_ = 0;

    // The newest shape, if it is a stroke that a line may continue.
    struct OpenStroke {
        turtle::Pen pen;
        turtle::Point end;
    };
    std::optional<OpenStroke> open_;
};

}  // namespace triglot::playground
