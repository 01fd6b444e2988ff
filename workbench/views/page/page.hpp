// The stepping page: one HTML file that needs no network. It holds page.html, the style sheets,
// the modules of script/, and the recordings as JSON.
#pragma once

#include "common/language/tokens.hpp"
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
    Tokenise tokenise = nullptr;       // With it, the listings have grey comments, and names to point at.
    const StopSwitch* stop = nullptr;  // Once the time is up, the moments not yet laid out are left out.
};

// A page is for handing out, so it does not tell which folder the program was in.
inline std::string file_name_of(const std::string& path) { return path.substr(path.rfind('/') + 1); }

// The HTML, with a note for whatever it leaves out.
ViewReport report_of(const Page& page);

}  // namespace triglot::workbench::page
