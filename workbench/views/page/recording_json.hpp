// A page's recordings as JSON, in the shape that recording.js describes.
#pragma once

#include "workbench/views/page/page.hpp"

namespace triglot::workbench::page {

struct RecordingsJson {
    std::string text;
    // For each recording, the last step that the page has, if it then skips to the end.
    std::vector<std::optional<std::uint64_t>> cut_after;
};

// This lays out every moment. If that takes too long, the rest are left out, but for the one that the page
// opens at and the last.
RecordingsJson recordings_json(const Page& page);

}  // namespace triglot::workbench::page
