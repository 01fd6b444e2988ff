#include "common/posix/platform.hpp"

#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <cstdint>

namespace triglot {
namespace {

// mmap aligns only to a page. So this maps more than is needed, and gives back both ends.
void* map_aligned(std::size_t bytes, std::size_t alignment) {
    void* mapping =
        mmap(nullptr, bytes + alignment, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapping == MAP_FAILED) throw std::bad_alloc();
    const std::size_t before =
        (alignment - reinterpret_cast<std::uintptr_t>(mapping) % alignment) % alignment;
    std::byte* start = static_cast<std::byte*>(mapping) + before;
    if (before != 0) munmap(mapping, before);
    munmap(start + bytes, alignment - before);
    return start;
}

void unmap(void* block, std::size_t bytes, std::size_t /*alignment*/) { munmap(block, bytes); }

// Linux leaves at least 128 MiB free below the main stack, so a running process can raise it this far.
constexpr rlim_t wanted_stack = rlim_t{120} << 20;

std::size_t raise_stack_limit() {
    rlimit limit{};
    if (getrlimit(RLIMIT_STACK, &limit) != 0) return Platform{}.stack_bytes;
    const rlimit raised{std::min(wanted_stack, limit.rlim_max), limit.rlim_max};
    if (limit.rlim_cur < raised.rlim_cur && setrlimit(RLIMIT_STACK, &raised) == 0) limit = raised;
    return static_cast<std::size_t>(std::min(limit.rlim_cur, wanted_stack));
}

}  // namespace

Platform posix_platform() {
    return {.allocate = map_aligned, .release = unmap, .stack_bytes = raise_stack_limit()};
}

}  // namespace triglot
