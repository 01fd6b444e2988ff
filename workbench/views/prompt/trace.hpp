// The command ,trace. It watches a copy of the session (see replay.hpp). The entry then runs in the session
// too, so that what it defines, assigns and draws is kept.
#pragma once

#include "workbench/session/console.hpp"

namespace triglot::workbench {

void trace_entry(Console& console, std::string_view entry);

}  // namespace triglot::workbench
