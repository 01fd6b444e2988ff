// One turtle's pen, as a program sets it and asks about it.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "turtle/drawing/drawing.hpp"

namespace triglot::turtle {

enum class PenMode : std::uint8_t { Paint, Erase, Reverse };

class PenSettings {
public:
    void set_down(bool down) { down_ = down; }
    void set_mode(PenMode mode);  // Leaves the pen up or down.
    void set_colour(const Colour& colour);
    void set_width(double width);
    void set_pattern(std::span<const double> dashes);  // Up to 8 lengths: on, off, on... None is solid.

    bool is_down() const { return down_; }
    PenMode mode() const { return mode_; }
    Colour colour() const { return colour_.value_or(Colour()); }
    double width() const { return width_; }
    std::vector<double> pattern() const;

    Paint ink(const Palette& palette) const;  // Its colour, even while it is erasing.

    // These settings as a drawing records them. Every line needs this, so it is kept until they change.
    const Pen& recorded(const Palette& palette) {
        if (!is_recorded_) record(palette);
        return recorded_;
    }
    void note_palette_change() { is_recorded_ = false; }

private:
    void record(const Palette& palette);

    bool down_ = true;
    PenMode mode_ = PenMode::Paint;
    std::optional<Colour> colour_;
    double width_ = 1;
    Pen recorded_;  // Its dashes are always up to date.
    bool is_recorded_ = false;
};

}  // namespace triglot::turtle
