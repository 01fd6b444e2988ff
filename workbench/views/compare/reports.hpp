// A comparison as text, as JSON, as a page and as a slide.
#pragma once

#include "workbench/views/compare/comparison.hpp"
#include "workbench/views/moment/breakpoint.hpp"
#include "workbench/views/report.hpp"

namespace triglot::workbench {

struct TextStyle {
    std::size_t width = 100;
    bool coloured = false;
};

// Both outputs, errors and drawings side by side. Long stretches are folded.
std::string two_columns(const Comparison& comparison, TextStyle style);
std::string comparison_text(const Comparison& comparison, TextStyle style);
std::string comparison_json(const Comparison& comparison);
// Both runs on one stepping page, which opens at the divergence. It runs each again, to record it.
// Each side is recorded for at most `seconds_each`, unless that is zero.
ViewReport comparison_page(const Comparison& comparison, double seconds_each);
// Both diagrams at the divergence, as one SVG. It too runs each side again.
ViewReport comparison_slide(const Comparison& comparison, double seconds_each);

// Where a run under this policy comes to the divergence.
inline diagram::Breakpoint breakpoint_at(const Divergence& divergence, const EnvironmentPolicy& policy) {
    return {diagram::Breakpoint::Kind::Divergence,
            (&policy == &lexical_scope ? divergence.lexical : divergence.dynamic).access};
}

}  // namespace triglot::workbench
