// The errors that every host gives for a file, so that real files and files in memory fail alike.
#pragma once

#include <string_view>

#include "common/source/error.hpp"

namespace triglot {

// The most that is read in one piece: a whole file, or one line of input.
inline constexpr std::size_t largest_input = std::size_t{256} << 20;

// "cannot ACTION PATH: the system's reason", where `number` is a value of errno.
Error file_error(std::string_view action, const std::string& path, int number);
Error discarded_file_error(const std::string& path);
Error input_too_large(const std::string& name);

}  // namespace triglot
