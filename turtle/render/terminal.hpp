// Shows a drawing in a terminal, as Braille characters: each is a grid of two by four dots.
#pragma once

#include <string>

#include "turtle/drawing/drawing.hpp"

namespace triglot::turtle {

struct TerminalOptions {
    int columns = 80;
    int rows = 24;
    bool colour = true;  // Without it the text has no escape sequences.
    std::size_t marks = whole_drawing;
};

// Lines of UTF-8, each ending in a newline, that fit the given space. An empty drawing gives none.
std::string to_terminal(const Drawing& drawing, const TerminalOptions& options = {});

}  // namespace triglot::turtle
