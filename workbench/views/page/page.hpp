// The stepping page: one HTML file that needs no network. It holds page.html, the style sheets,
// page.js, and the recordings as JSON, whose shape the types at the top of page.js describe.
#pragma once

#include "workbench/views/page/recorder.hpp"

namespace triglot::workbench::page {

struct Paragraph {
    std::string style;  // Its class in page.css.
    std::string text;
};

struct Page {
    std::string title;
    std::vector<Paragraph> explanation = {};
    std::vector<Recording> recordings = {};  // One, or two that step together.
    bool blank = false;
};

std::string to_html(const Page& page);

}  // namespace triglot::workbench::page
