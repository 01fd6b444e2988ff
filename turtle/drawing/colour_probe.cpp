#include "turtle/drawing/colour_probe.hpp"

#include <cmath>

namespace triglot::turtle {
namespace {

constexpr double longest_kept_side = 2048;
constexpr Point half_cell = {0.5, 0.5};

int cells_across(double span) { return static_cast<int>(std::ceil(span)) + 2; }

}  // namespace

Rgb ColourProbe::colour_at(const Drawing& drawing, Point point, const Box& canvas) {
    // A reversing pen takes back older lines, which only a look at the whole drawing can tell.
    if (drawing.has_reversing_pen() || canvas.longer_side() > longest_kept_side ||
        !canvas.contains({point, point}))
        return drawing.shown(Raster(drawing, point - half_cell, 1, 1, 1).patch_at({0, 0}).paint);
    // A fill goes under older marks, which are then added again. Starting afresh stops those from piling up.
    const bool is_usable = raster_ && clearings_ == drawing.clearings() && window_.contains(canvas) &&
                           drawing.first_affected(marks_) == marks_;
    if (is_usable) {
        if (marks_ != drawing.size()) raster_->catch_up(drawing, marks_);
    } else {
        // A cell's centre is at a whole coordinate.
        const Point corner = Point{std::floor(canvas.low.x), std::floor(canvas.low.y)} - half_cell;
        raster_.emplace(drawing, corner, 1, cells_across(canvas.width()), cells_across(canvas.height()));
        window_ = canvas;
        clearings_ = drawing.clearings();
    }
    marks_ = drawing.size();
    return drawing.shown(raster_->patch_at(raster_->cell_at(point)).paint);
}

}  // namespace triglot::turtle
