// Puts strokes that meet end to end one after another, so that a plotter seldom has to lift its pen.
#pragma once

#include <span>
#include <vector>

#include "turtle/plotter/stroke.hpp"

namespace triglot::turtle {

// The same strokes, some of them reversed. Where there is a choice, the one that was given first comes first.
// Ends meet if they are within about `tolerance`, which must be more than a billionth of the whole figure.
std::vector<Stroke> joined(std::span<const Stroke> strokes, double tolerance);

}  // namespace triglot::turtle
