#include "turtle/paper/sheet.hpp"

#include "turtle/paper/survey.hpp"

namespace triglot::turtle {
namespace {

constexpr double usual_margin = 10;     // In millimetres. Small paper has a tenth of its shorter side.
constexpr double slack = 1e-4;          // In millimetres, so that a line along the margin is not lost.
constexpr double smallest_ink = 1e-12;  // In steps. Anything less is a dot, and cannot be fitted.

// Along one axis, the place that goes in the middle of the paper. Ink that is too large for the paper still
// fills it, with the part nearest to the turtle's home.
double middle_of(double low, double high, double room) {
    if (low + room / 2 >= high - room / 2) return (low + high) / 2;
    return std::clamp(0.0, low + room / 2, high - room / 2);
}

Box ink_of(const Drawing& drawing) {
    // A plotter's pen has a width of its own, whatever the program says.
    if (drawing.page_setup().is_for_plotter) return survey_of(drawing).strokes;
    // At a fixed scale, a square as wide as the room should fit.
    return drawing.pixels_per_step() ? survey_of(drawing).everything : drawing.bounds();
}

}  // namespace

Sheet sheet_for(const Drawing& drawing) {
    const Paper paper = drawing.page_setup().paper.value();
    const double margin =
        drawing.page_setup().margin.value_or(std::min({usual_margin, paper.width / 10, paper.height / 10}));
    const Point room = {paper.width - 2 * margin, paper.height - 2 * margin};
    Box ink = ink_of(drawing);
    if (ink.empty()) ink.include({});

    double scale = drawing.pixels_per_step().value_or(1) * millimetres_per_pixel;
    const bool is_fitted = !drawing.pixels_per_step() && ink.longer_side() > smallest_ink;
    if (is_fitted) scale = 1 / std::max(ink.width() / room.x, ink.height() / room.y);

    const Point middle = {middle_of(ink.low.x, ink.high.x, room.x / scale),
                          middle_of(ink.low.y, ink.high.y, room.y / scale)};
    const Point reach = (room * 0.5 + Point{slack, slack}) * (1 / scale);
    const Box window = {middle - reach, middle + reach};
    return {paper, scale, window, !is_fitted && !window.contains(ink)};
}

}  // namespace triglot::turtle
