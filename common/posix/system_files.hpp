// The operating system's files, by their paths.
#pragma once

#include "common/host/host.hpp"
#include "common/posix/descriptors.hpp"

namespace triglot {

std::unique_ptr<File> open_system_file(const std::string& path, FileMode mode);

// What is written to a stream follows what came before, and cannot replace it. A FIFO and a terminal are
// streams, and so is a file that standard output has been sent to.
bool is_stream(const std::string& path);

// These see through links of both kinds, and hold only for ordinary files.
bool is_same_file(const std::string& one, const std::string& other);
bool is_standard_input(const std::string& path);

}  // namespace triglot
