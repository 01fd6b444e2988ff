// The command ,env, which shows what a live session has defined.
#pragma once

#include "workbench/session/console.hpp"

namespace triglot::workbench {

void show_environment(Console& console, std::string_view arguments);

}  // namespace triglot::workbench
