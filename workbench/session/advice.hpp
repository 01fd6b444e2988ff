// Notes for two mistakes that no one language can see: a prompt that was copied along with the code,
// and a text that is in another language.
#pragma once

#include "workbench/session/run_options.hpp"

namespace triglot::workbench {

// The error came from running this source with these options.
void add_session_advice(Error& error, const Source& source, const Sources& sources,
                        const RunOptions& options);

}  // namespace triglot::workbench
