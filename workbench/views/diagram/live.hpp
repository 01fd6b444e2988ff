// The environment of a session that is at its prompt, for `,env`.
#pragma once

#include "workbench/session/session.hpp"
#include "workbench/views/report.hpp"

namespace triglot::workbench {

// Given no names, the text form of all that has been defined. Given some, a drawing of those variables'
// values, in about this many columns. Each throws a UsageError for a name that is not bound.
std::string environment_text(Session& session, const std::vector<std::string>& names, int columns);
ViewReport environment_picture(Session& session, const std::vector<std::string>& names);

}  // namespace triglot::workbench
