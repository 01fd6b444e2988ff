// Tells a PNG how large its pixels are, so that it prints at its true size. rsvg-convert does not.
#pragma once

#include <string>

namespace triglot::workbench {

// Throws an Error if the bytes are not a PNG.
void record_resolution(std::string& png, double dots_per_inch);

}  // namespace triglot::workbench
