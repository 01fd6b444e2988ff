// The command ,inspect.
#pragma once

#include "workbench/session/console.hpp"

namespace triglot::workbench {

void inspect_entry(Console& console, std::string_view entry);

}  // namespace triglot::workbench
