// Growth as a table, as JSON and as a plot. The table and the plot need at least one measurement.
#pragma once

#include "workbench/views/growth/growth.hpp"

namespace triglot::workbench {

std::string growth_text(const Growth& growth);
std::string growth_json(const Growth& growth);
std::string growth_plot(const Growth& growth);  // As SVG.

}  // namespace triglot::workbench
