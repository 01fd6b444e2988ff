// File descriptors, the numbers by which the operating system knows a process's open files.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "common/host/file_errors.hpp"

namespace triglot {

// Owns a descriptor, and closes it.
class OpenDescriptor {
public:
    OpenDescriptor() = default;
    explicit OpenDescriptor(int number) : number_(number) {}  // -1 is none.
    OpenDescriptor(OpenDescriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    OpenDescriptor& operator=(OpenDescriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~OpenDescriptor() { close(); }

    int number() const { return number_; }
    bool is_open() const { return number_ >= 0; }
    // Some file systems report a failed write only here. Then it returns false, and sets errno.
    bool close();

private:
    int number_ = -1;
};

// A new file gets the lowest free descriptor. So if standard output were closed, a program's file could
// become descriptor 1, and receive the screen's text. This fills each of 0 to 2 that is closed with one that
// only fails.
void reserve_standard_descriptors();

// These wait as long as they must, as for the other end of a FIFO, but end with an Error at Ctrl-C or the
// time limit.
OpenDescriptor open_descriptor(const std::string& path, int flags);
std::size_t read_some(int descriptor, char* buffer, std::size_t capacity, const std::string& name);
void write_all(int descriptor, std::string_view bytes, const std::string& name);

// It ends the run, as the output limit does, but there is nobody left to tell.
Error broken_pipe();

}  // namespace triglot
