// The session's procedures were not made under an observer, and `,compare` must change nothing. So
// `,compare` and `,trace` watch a copy of the session, which is made by running its entries again.
#pragma once

#include "workbench/session/console.hpp"

namespace triglot::workbench {

// Tells the user of each reason why such a copy may differ from the session.
void warn_of_inexact_copy(Console& console, bool copy_was_cut_short);

}  // namespace triglot::workbench
