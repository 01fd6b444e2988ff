// A session's drawing on its way to a file: what -o and ,save have in common.
#pragma once

#include "workbench/session/picture_file.hpp"
#include "workbench/session/session.hpp"

namespace triglot::workbench {

// For a PNG of the drawing: see picture_file.hpp.
double resolution_for(const turtle::Drawing& drawing);

// Sentences for whoever gets the picture: what it leaves out, and the seed that would draw it again.
std::vector<std::string> drawing_remarks(const Session& session);
inline constexpr const char* still_picture_remark =
    "note: only an SVG can be animated, so this is the finished picture";

}  // namespace triglot::workbench
