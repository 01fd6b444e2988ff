// Tells a view's flags at the prompt from the entry that follows them.
#pragma once

#include <cctype>
#include <string_view>

namespace triglot::workbench {

// An entry may start with two minus signs too, as Logo's --3 does.
inline bool starts_with_flag(std::string_view text) {
    return text.size() > 2 && text.starts_with("--") &&
           std::isalpha(static_cast<unsigned char>(text[2])) != 0;
}

}  // namespace triglot::workbench
