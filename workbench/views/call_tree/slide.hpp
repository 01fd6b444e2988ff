// Finds a picture of a call tree that can be read on a slide: scaled to fit 1280 by 720 pixels, its text is
// at least 11 pixels high.
//
// It gives up as little as it can. First it tries other arrangements of the whole tree. Then it cuts long
// values, leaves out output, and leaves out helper procedures. Only then does it fold.
#pragma once

#include "workbench/views/call_tree/picture.hpp"

namespace triglot::workbench::call_tree {

// `error` is what ended the run, or empty.
Picture fit_to_slide(CallTree tree, CallStyle style, std::string_view error);

}  // namespace triglot::workbench::call_tree
