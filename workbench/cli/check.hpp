// `triglot check`: runs the REPL transcripts in documents, and reports the answers that differ.
#pragma once

#include "workbench/cli/invocation.hpp"

namespace triglot::workbench {

int run_check(const Invocation& invocation);

}  // namespace triglot::workbench
