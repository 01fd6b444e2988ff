// A painter that passes on each dash of a patterned pen as a stroke of its own, since a plotter ignores
// SVG's dash patterns. Pixels become short strokes, and fills and labels go no further.
#pragma once

#include "turtle/drawing/drawing.hpp"

namespace triglot::turtle {

class StrokeSink {
public:
    virtual ~StrokeSink() = default;

    // The pen's pattern is to be ignored.
    virtual void line(Point from, Point to, const Pen& pen) = 0;
    virtual void arc(const Arc& arc, const Pen& pen) = 0;
};

class Dasher final : public Painter {
public:
    // A pattern of fewer steps than `finest_pattern` is drawn solid.
    Dasher(StrokeSink& next, double finest_pattern) : next_(next), finest_pattern_(finest_pattern) {}

    void line(Point from, Point to, const Pen& pen, std::size_t mark) override;
    void arc(const Arc& arc, const Pen& pen, std::size_t mark) override;
    void pixel(Point centre, const Pen& pen, std::size_t mark) override;
    void area(const Area& /*area*/, std::size_t /*mark*/) override {}
    void label(const Label& /*label*/, std::size_t /*mark*/) override {}

private:
    using Dash = std::function<void(double start, double end)>;  // Each is a fraction of the stroke.

    bool is_solid(const Pen& pen) const;
    void cut(Point from, Point to, double distance, const Pen& pen, const Dash& dash);

    StrokeSink& next_;
    double finest_pattern_;

    // A pattern carries on round a corner, so these say where the last stroke left it.
    Pen pen_;
    Point place_;
    std::size_t parts_done_ = 0;  // Dashes and gaps.
    double steps_into_part_ = 0;
};

}  // namespace triglot::turtle
