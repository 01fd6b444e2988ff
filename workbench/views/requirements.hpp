// The capabilities that the views cannot do without. Each function throws a UsageError that names the
// view, the language and what it lacks.
#pragma once

#include "common/language/descriptor.hpp"

namespace triglot::workbench {

const CallNotation& call_notation_for(std::string_view view, const Descriptor& language);
// A language without variables need offer none: it has only an empty global frame.
const EnvironmentNotation& environment_notation_for(std::string_view view, const Descriptor& language);

}  // namespace triglot::workbench
