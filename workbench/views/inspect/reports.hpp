// The reports of `inspect`. Each shows the stages that it is given.
#pragma once

#include <span>

#include "workbench/views/inspect/inspection.hpp"

namespace triglot::workbench::inspect {

// One stage alone has no heading and no remarks, so an expansion can be saved and run.
std::string text_report(const Inspection& inspection, std::span<const Stage> stages);
std::string json_report(const Inspection& inspection, std::span<const Stage> stages);
std::string page_report(const Inspection& inspection, std::span<const Stage> stages);
// Draws the trees of the tree stage or the core stage, as SVG.
std::string picture_report(const Inspection& inspection, Stage stage);

}  // namespace triglot::workbench::inspect
