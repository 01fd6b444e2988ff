// Opens a file that DrRacket saved in its editor format, and tells the user what was left out of it.
#pragma once

#include <optional>
#include <string>

#include "common/host/host.hpp"

namespace triglot::scheme {

// An Unpacker: the program's text, or nothing for a file in any other format.
std::optional<std::string> unpack_editor_file(std::string_view bytes, const std::string& name, Host& host);

}  // namespace triglot::scheme
