// The operating system's files. A new version of a file is written beside the old one, and takes its
// name only when it is whole, so no failure leaves half of it or loses the old one.
#pragma once

#include "common/host/file_errors.hpp"
#include "common/host/host.hpp"

namespace triglot {

std::unique_ptr<File> open_system_file(const std::string& path, FileMode mode);

// It ends the run, as the output limit does, but there is nobody left to tell.
Error broken_pipe();

// These wait as long as they must, but end with an Error at Ctrl-C or the time limit.
std::size_t read_some(int descriptor, char* buffer, std::size_t capacity, const std::string& name);
void write_all(int descriptor, std::string_view bytes, const std::string& name);

}  // namespace triglot
