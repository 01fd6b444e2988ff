// A comparison as text and as JSON, and the command that prints them.
#pragma once

#include "workbench/views/compare/comparison.hpp"

namespace triglot::workbench {

struct TextStyle {
    std::size_t width = 100;
    bool coloured = false;
};
TextStyle text_style_of(const Invocation& invocation);

// Both outputs, errors and drawings side by side. Long stretches are folded.
std::string two_columns(const Comparison& comparison, TextStyle style);
std::string comparison_text(const Comparison& comparison, TextStyle style);
std::string comparison_json(const Comparison& comparison);

int run_compare(const Invocation& invocation);

}  // namespace triglot::workbench
