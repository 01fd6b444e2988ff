// A text file that the build copied into the program; see cmake/embed.cmake.
#pragma once

#include <span>
#include <string_view>

namespace triglot {

struct EmbeddedFile {
    std::string_view path;
    std::string_view text;
};

}  // namespace triglot
