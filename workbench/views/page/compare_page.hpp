// The HTML form of `compare`: both runs on one stepping page, which opens at the divergence.
#pragma once

#include <string>

namespace triglot::workbench {

struct Comparison;

// Runs the comparison's experiment again under each policy, to record it.
std::string compare_page(const Comparison& comparison);

}  // namespace triglot::workbench
