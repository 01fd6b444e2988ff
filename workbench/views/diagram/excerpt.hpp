// Cutting values and code down to what fits in a box.
#pragma once

#include <string>
#include <vector>

#include "common/eval/procedure.hpp"

namespace triglot::workbench::diagram {

// On one line, with nothing invisible in it, and at most `columns` wide.
std::string cut(std::string_view text, std::size_t columns);

// The first few lines of an expression that starts in this column of its file, counting from 0.
// A line that is too wide is wrapped.
std::vector<std::string> code_excerpt(std::string_view text, std::size_t column);

// A procedure's parameters as a lambda would list them, without the parentheses.
std::string parameter_list(const ProcedureInfo& procedure);

// The part of a Scheme lambda, definition or named let that is its body. Any other text is all body.
std::string_view body_of(std::string_view form);

}  // namespace triglot::workbench::diagram
