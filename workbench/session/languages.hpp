// For the views that still ask which language they have. It goes when they all use capabilities.
#pragma once

#include "workbench/session/run_options.hpp"

namespace triglot::workbench {

using LanguageInfo = Descriptor;
extern const Descriptor &calculator_language, &scheme_language, &logo_language;

}  // namespace triglot::workbench
