#include "turtle/state/pen_settings.hpp"

#include <algorithm>
#include <cmath>

#include "turtle/drawing/checks.hpp"

namespace triglot::turtle {

void PenSettings::set_mode(PenMode mode) {
    mode_ = mode;
    is_recorded_ = false;
}

void PenSettings::set_colour(const Colour& colour) {
    colour_ = colour;
    is_recorded_ = false;
}

void PenSettings::set_width(double width) {
    // A width that shrinks with each level of a recursion may reach zero, which draws the finest line.
    if (!(width >= 0 && width <= 1)) require_size(width, "a pen width");
    width_ = width;
    is_recorded_ = false;
}

void PenSettings::set_pattern(std::span<const double> dashes) {
    decltype(Pen::dashes) pattern = {};
    if (dashes.size() > pattern.size()) {
        throw refusal("a list of " + std::to_string(dashes.size()), "a pen pattern", "up to 8 lengths");
    }
    for (std::size_t i = 0; i < dashes.size(); ++i) {
        if (!(dashes[i] >= 1 && dashes[i] <= 255)) {
            throw refusal(number_text(dashes[i]), "the length of a dash", "a number from 1 to 255");
        }
        pattern[i] = static_cast<std::uint8_t>(std::lround(dashes[i]));
    }
    recorded_.dashes = pattern;
}

std::vector<double> PenSettings::pattern() const {
    return {recorded_.dashes.begin(), std::ranges::find(recorded_.dashes, 0)};
}

Paint PenSettings::ink(const Palette& palette) const { return colour_ ? palette.paint(*colour_) : Paint(); }

void PenSettings::record(const Palette& palette) {
    recorded_.paint = mode_ == PenMode::Erase ? Paint{Paint::Kind::Paper} : ink(palette);
    recorded_.width = static_cast<float>(width_);
    recorded_.reverses = mode_ == PenMode::Reverse;
    is_recorded_ = true;
}

}  // namespace triglot::turtle
