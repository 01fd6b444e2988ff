// What `triglot check` found, and its report as text or JSON.
#pragma once

#include "workbench/session/session.hpp"

namespace triglot::workbench {

struct CheckFindings {
    struct Difference {
        std::string file;
        std::uint32_t line = 0;
        std::string entry;
        std::string expected;
        std::string actual;
    };

    std::size_t entries = 0;  // In all the documents, whether or not they ran.
    std::size_t checked = 0;
    std::vector<Difference> differences;
    std::size_t answer_bytes = 0;  // Of their actual answers, before any was cut.
    std::vector<std::string> without_transcript;
    std::vector<Diagnostic> errors;  // What kept documents or entries from being checked.
    int worst_status = 0;            // Of those errors.

    int status() const;
    std::string as_text() const;
    std::string as_json() const;
};

}  // namespace triglot::workbench
