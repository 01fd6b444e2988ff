// A call in words, kept in parts so that a report can still choose how much of each argument to show.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "common/language/call_notation.hpp"

namespace triglot::workbench {

struct WrittenCall {
    std::string name;
    std::vector<std::string> arguments = {};
    std::string quotation = {};  // The call's own text, in a language whose calls are quoted and not written.
};

struct CallStyle {
    const CallNotation* notation = nullptr;
    std::optional<std::size_t> clip = {};  // The most columns of an argument or a result.
    bool hides_arguments = false;
    bool names_procedures = false;  // As arguments and results, in place of printing them.

    std::string call_text(const WrittenCall& call) const;
    std::string value_text(std::string value) const;
};

}  // namespace triglot::workbench
