// The names of Berkeley Logo that triglot leaves out, each with its reason.
#pragma once

#include <string_view>

namespace triglot::logo {

std::string_view why_unsupported(std::string_view folded_name);  // Empty for any other name.
std::string_view why_xlogo_name_is_unsupported(std::string_view folded_name);

}  // namespace triglot::logo
