// Draws a snapshot as a still picture, in SVG.
#pragma once

#include "workbench/views/layout/layout.hpp"

namespace triglot::workbench::diagram {

// SVG elements and the room that they take, with its corner at the origin.
struct Picture {
    std::string elements = {};
    Size size = {};
    int cost = 0;  // Of the layouts in it.

    void add(const Picture& other, Point corner);
    void add_below(const Picture& other, int gap) {
        add(other, {0, size.height == 0 ? 0 : size.height + gap});
    }
};

// Laid out for this room. A blank one is a worksheet: it has gaps for its values and parents.
Picture picture_of(const Snapshot& snapshot, Size room, bool blank = false, const MustHurry& must_hurry = {});

// Lines of text no wider than `width`, in a style of diagram.css. What needs more lines is cut short.
Picture paragraph_of(std::string_view text, std::string_view style, int width, std::size_t most_lines);

// A whole file, with a margin round the picture.
std::string svg_file(const Picture& picture, std::string_view title);

}  // namespace triglot::workbench::diagram
