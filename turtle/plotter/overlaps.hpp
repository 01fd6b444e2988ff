// Makes sure that no stretch of a line or an arc is drawn twice, which would blot the ink or tear the paper.
//
// Strokes can overlap only if they lie on one track: the same endless line, or the same ellipse. So they are
// sorted into tracks. On its track a stroke is only a range of numbers, and ranges are easy to compare.
#pragma once

#include <vector>

#include "turtle/plotter/stroke.hpp"

namespace triglot::turtle {

// Places are the same if they differ by less than this share of the page: about half a micron on A4.
inline constexpr double plotter_precision = 2e-6;

// Each stretch is left to the last pen that went over it, and is dropped if that was the eraser. Stretches of
// one pen that meet on a track become one stroke. `page_size` is in steps.
std::vector<Stroke> without_overlaps(const std::vector<Stroke>& strokes, double page_size);

}  // namespace triglot::turtle
