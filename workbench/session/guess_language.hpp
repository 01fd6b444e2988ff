// Tells the languages apart by the look of a text, for hints only.
#pragma once

#include <string_view>

namespace triglot::workbench {

struct LanguageInfo;

// Null unless most of the text's telling lines agree.
const LanguageInfo* guess_language(std::string_view text);

}  // namespace triglot::workbench
