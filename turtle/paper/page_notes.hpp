// What to tell a user whose paper, plotter or transparent background cannot show all that the program drew.
#pragma once

#include <string>
#include <vector>

#include "turtle/drawing/drawing.hpp"

namespace triglot::turtle {

std::vector<std::string> page_notes(const Drawing& drawing);

}  // namespace triglot::turtle
