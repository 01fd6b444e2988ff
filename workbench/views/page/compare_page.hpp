// The HTML form of `compare`: both runs on one stepping page, which opens at the divergence.
#pragma once

#include "workbench/views/page/page.hpp"

namespace triglot::workbench {

struct Comparison;

// Runs the comparison's experiment again under each policy, to record it.
page::Page compare_page(const Comparison& comparison);

}  // namespace triglot::workbench
