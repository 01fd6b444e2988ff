// The command ,compare.
#pragma once

#include "workbench/session/console.hpp"
#include "workbench/views/compare/reports.hpp"

namespace triglot::workbench {

void compare_entry(Console& console, std::string_view entry, TextStyle style);

}  // namespace triglot::workbench
