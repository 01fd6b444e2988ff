// Scheme's substitution model, for `steps`. stepper.cpp says how its parts fit together.
#pragma once

#include "common/language/substitution.hpp"

namespace triglot::scheme::steps {

extern const SubstitutionModel substitution_model;

}  // namespace triglot::scheme::steps
