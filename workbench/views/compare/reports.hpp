// A comparison as text, as JSON, as a page and as a slide. A survey and a worksheet as text and as JSON.
#pragma once

#include "workbench/views/compare/survey.hpp"
#include "workbench/views/compare/worksheet.hpp"
#include "workbench/views/moment/breakpoint.hpp"
#include "workbench/views/report.hpp"

namespace triglot::workbench {

struct TextStyle {
    std::size_t width = 100;
    bool coloured = false;
};

// Both outputs, errors and drawings side by side. Long stretches are folded.
std::string two_columns(const Comparison& comparison, TextStyle style);
// All that follows the columns but the notes. Each section of a text starts with a blank line.
std::string explanation_text(const Comparison& comparison, TextStyle style);
std::string section_of(const std::vector<std::string>& sentences,
                       TextStyle style);  // Empty if there are none.
std::string comparison_text(const Comparison& comparison, TextStyle style);
std::string comparison_json(const Comparison& comparison);
// Both runs on one stepping page, which opens at the divergence. It runs each again, to record it.
// Each side is recorded for at most `seconds_each`, unless that is zero.
ViewReport comparison_page(const Comparison& comparison, double seconds_each);
// Both diagrams at the divergence, as one SVG. It too runs each side again.
ViewReport comparison_slide(const Comparison& comparison, double seconds_each);

std::string survey_text(const Survey& survey, TextStyle style);
std::string survey_json(const Survey& survey);
std::string worksheet_text(const Worksheet& worksheet, TextStyle style);
std::string worksheet_json(const Worksheet& worksheet);

// Where one side's run comes to the divergence.
inline diagram::Breakpoint breakpoint_at(const Search& search) {
    return {diagram::Breakpoint::Kind::Divergence, search.access};
}

}  // namespace triglot::workbench
