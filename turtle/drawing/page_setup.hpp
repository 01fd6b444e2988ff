// What a drawing is to be put on: a screen, a sheet of paper or a plotter. A client chooses; programs cannot.
#pragma once

#include <optional>

namespace triglot::turtle {

// As in CSS and SVG, a pixel is a 96th of an inch.
inline constexpr double millimetres_per_pixel = 25.4 / 96;

struct Paper {
    double width = 0;  // In millimetres.
    double height = 0;
};

struct PageSetup {
    std::optional<Paper> paper = {};    // Without one, the page fits the ink.
    std::optional<double> margin = {};  // In millimetres. Without one, it suits the paper.
    bool has_physical_scale = false;    // The size of a step was given as a length, and not in pixels.
    bool is_for_plotter = false;
    bool is_transparent = false;

    bool is_measured() const { return paper || has_physical_scale; }  // It has a size in millimetres.
};

}  // namespace triglot::turtle
