// The capabilities that the views cannot do without. Each function throws a UsageError that names the
// view, the language and what it lacks.
#pragma once

#include "common/language/descriptor.hpp"

namespace triglot::workbench {

const CallNotation& call_notation_for(std::string_view view, const Descriptor& language);
// A language without variables need offer none: it has only an empty global frame.
const EnvironmentNotation& environment_notation_for(std::string_view view, const Descriptor& language);
// It also refuses if the language says that the model does not apply.
const SubstitutionModel& substitution_model_for(std::string_view view, const Descriptor& language,
                                                const EnvironmentPolicy& policy);

}  // namespace triglot::workbench
