// Terms as source text, one line each. common/text/step_line.hpp says how a long line is shortened.
#pragma once

#include <string>

#include "common/text/step_line.hpp"
#include "scheme/tooling/steps/engine_bridge.hpp"

namespace triglot::scheme::steps {

StepLine line_of(EngineBridge& bridge, const Focus& redex);
std::string definition_text(EngineBridge& bridge, const TermPtr& member);
// A result: data as the language prints it, with no quote.
std::string value_text(EngineBridge& bridge, const TermPtr& value);

}  // namespace triglot::scheme::steps
