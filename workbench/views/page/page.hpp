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
    std::vector<Paragraph> repair = {};
    std::vector<Recording> recordings = {};  // One, or two that step together.
    bool blank = false;
};

// As the command's report, with a note on standard error for whatever it leaves out.
void write(const Invocation& invocation, const Page& page);

}  // namespace triglot::workbench::page
