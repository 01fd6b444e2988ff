// Makes a self-contained page from an embedded HTML file that has gaps in it, such as {{title}}.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace triglot::workbench::page {

// A gap that names a script or a style sheet is filled with that file, and any other by `filling`.
std::string fill_template(std::string_view file_name,
                          const std::function<std::string(std::string_view gap)>& filling);

}  // namespace triglot::workbench::page
