// One movement of a plotter's pen while it is down: a line, an arc or a dot.
#pragma once

#include <cstdint>
#include <memory>

#include "turtle/drawing/geometry.hpp"

namespace triglot::turtle {

struct Stroke {
    static constexpr std::uint32_t eraser = 0;  // Pens with ink are numbered from 1.

    Point from;
    Point to;
    std::uint32_t pen = eraser;
    std::uint32_t order = 0;                     // A later stroke has a greater one.
    std::shared_ptr<const Arc> curve = nullptr;  // Most strokes are straight, and should stay small.

    static Stroke along(const Arc& arc, std::uint32_t pen, std::uint32_t order) {
        return {arc.at(0), arc.at(arc.sweep), pen, order, std::make_shared<const Arc>(arc)};
    }

    Stroke reversed() const {
        return curve ? along(curve->part(curve->sweep, 0), pen, order) : Stroke{to, from, pen, order};
    }
};

}  // namespace triglot::turtle
