// Terms as source text, one line each.
//
// A line that is too long is printed again with less detail: "..." for the ends of long parts, and a
// count for the middle of a deep pile of waiting operations. A binder that would seem to capture a
// free name in its body is renamed, as x_1.
#pragma once

#include <string>

#include "workbench/views/steps/engine.hpp"

namespace triglot::workbench::steps {

struct Line {
    std::string before;
    std::string redex = {};
    std::string after = {};
};

Line line_of(Engine& engine, const Focus& redex);
std::string definition_text(Engine& engine, const TermPtr& member);
// A result: data as the language prints it, with no quote.
std::string value_text(Engine& engine, const TermPtr& value);

}  // namespace triglot::workbench::steps
