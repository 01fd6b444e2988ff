// What an interpreter needs from the computer under it: blocks of memory, and room on the C++ stack.
//
// A Host is what a program sees of the world; this is what the engine itself stands on. The defaults
// are standard C++, and work anywhere. The command line hands in better ones: common/posix/platform.hpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <new>

namespace triglot {

inline void* allocate_aligned(std::size_t bytes, std::size_t alignment) {
    return ::operator new (bytes, std::align_val_t{alignment});
}

inline void release_aligned(void* block, std::size_t /*bytes*/, std::size_t alignment) {
    ::operator delete (block, std::align_val_t{alignment});
}

struct Platform {
    // The heap's blocks. The size is a multiple of 64 KiB. Allocating throws std::bad_alloc if it fails.
    void* (*allocate)(std::size_t bytes, std::size_t alignment) = allocate_aligned;
    void (*release)(void* block, std::size_t bytes, std::size_t alignment) = release_aligned;

    // A collection cannot stop half-way, with some objects moved and others not. So by default it
    // first sets aside all the memory that it could need, and does not start if that is refused.
    // A client that owns its process may do without that reserve, and give a function that ends the
    // process when a collection runs out.
    void (*exit_out_of_memory)() = nullptr;

    // The most memory that the system will give, if that is known. It lowers any higher memory limit, so
    // that a program is stopped while there is still room to collect what it leaves.
    std::size_t available_bytes = SIZE_MAX;

    // How much stack a thread has free when it calls the interpreter. Standard C++ cannot find that out,
    // so the default is small. It limits how deeply code may nest, and not how deeply it may recurse.
    std::size_t stack_bytes = std::size_t{256} << 10;
    // A second bound on that nesting, for a stack that cannot be measured. In WebAssembly only variables
    // whose address is taken are in the memory, and the rest of each call is hidden in the browser.
    std::size_t deepest_calls = SIZE_MAX;
};

}  // namespace triglot
