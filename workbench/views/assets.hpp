// The style sheets and scripts of the views, which are embedded when the program is built.
#pragma once

#include <stdexcept>
#include <string>

#include "common/source/embedded_file.hpp"

namespace triglot::workbench {

std::span<const EmbeddedFile> view_assets();

inline std::string_view asset(std::string_view file_name) {
    for (const auto& [path, text] : view_assets()) {
        if (path.substr(path.rfind('/') + 1) == file_name) return text;
    }
    throw std::logic_error(std::string(file_name) + " was not embedded");
}

}  // namespace triglot::workbench
