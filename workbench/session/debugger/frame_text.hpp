// What the debugger says about a call: where it is, its variables, and its two links.
//
//     #0 add, at adder.scm:2:15
//         2 |   (lambda (x) (+ x n)))
//           |               ^^^^^^^
//         x = 1
//         caller: #1 top level
//         parent: adder, where n = 5
//
// The caller is the call that is waiting for this one. The parent is the frame that this one's extends.
#pragma once

#include "workbench/session/debugger/debugger.hpp"

namespace triglot::workbench {

// Each gives whole lines, for a debugger that is open.
std::string stop_text(const Debugger& debugger, const Language& language);  // Why, and the selected call.
std::string call_text(const Debugger& debugger, const Language& language);  // The selected one.
std::string all_calls_text(const Debugger& debugger, const Language& language);

}  // namespace triglot::workbench
