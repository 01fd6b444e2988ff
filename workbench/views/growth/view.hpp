// `growth`: how the steps and the space of one call grow with its size.
#pragma once

#include "workbench/views/experiment.hpp"
#include "workbench/views/growth/sizes.hpp"
#include "workbench/views/report.hpp"

namespace triglot::workbench {

struct GrowthOptions {
    std::string call;  // With N where the size goes, such as "(fib N)".
    std::vector<std::uint64_t> sizes = sizes_from("1..20");
};

// As text, JSON or SVG.
ViewReport growth_view(const Experiment& experiment, const GrowthOptions& options, Format format);

}  // namespace triglot::workbench
