// What kinds of mark a drawing has, and how far they reach: what must be known before it is put on paper.
#pragma once

#include "turtle/drawing/drawing.hpp"

namespace triglot::turtle {

struct Survey {
    Box strokes;     // Where the middle of a pen with ink goes.
    Box everything;  // That, with the fills and the labels.
    std::size_t fills = 0;
    std::size_t labels = 0;
    bool has_erasing = false;
    bool has_reversing = false;
    bool has_dashes = false;
};

Survey survey_of(const Drawing& drawing);

}  // namespace triglot::turtle
