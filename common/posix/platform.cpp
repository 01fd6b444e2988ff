#include "common/posix/platform.hpp"

#include <gmp.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "common/limits/limits.hpp"
#include "common/posix/counted_new.hpp"
#include "common/posix/signals.hpp"

namespace triglot {
namespace {

// Linux leaves at least 128 MiB free below the main stack, so a running process can raise it this far.
constexpr std::size_t wanted_stack = std::size_t{120} << 20;
constexpr std::size_t least_stack = std::size_t{512} << 10;
constexpr std::size_t largest_page = std::size_t{64} << 10;

thread_local std::size_t own_stack_bytes = 0;  // Zero on the main thread.

void* map(std::size_t bytes) {
    void* mapping = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return mapping == MAP_FAILED ? nullptr : mapping;
}

// mmap aligns only to a page. So this maps more than is needed, and gives back both ends.
void* map_aligned(std::size_t bytes, std::size_t alignment) {
    Limits::count_allocation(bytes);
    void* mapping = map(bytes + alignment);
    if (mapping == nullptr) {
        Limits::count_release(bytes);
        throw std::bad_alloc();
    }
    const std::size_t before =
        (alignment - reinterpret_cast<std::uintptr_t>(mapping) % alignment) % alignment;
    std::byte* start = static_cast<std::byte*>(mapping) + before;
    if (before != 0) munmap(mapping, before);
    munmap(start + bytes, alignment - before);
    return start;
}

void unmap(void* block, std::size_t bytes, std::size_t /*alignment*/) {
    munmap(block, bytes);
    Limits::count_release(bytes);
}

// How much more the process may map under `ulimit -v` or `-d`. POSIX does not say how much it has mapped
// already, so this tries, halving the step each time.
std::size_t mappable_bytes() {
    rlimit addresses{}, data{};
    if (getrlimit(RLIMIT_AS, &addresses) != 0 || getrlimit(RLIMIT_DATA, &data) != 0) return SIZE_MAX;
    const rlim_t limit = std::min(addresses.rlim_cur, data.rlim_cur);
    if (limit == RLIM_INFINITY || limit >= SIZE_MAX) return SIZE_MAX;
    std::size_t found = 0;
    for (auto step = static_cast<std::size_t>(limit / 2); step >= largest_page; step /= 2) {
        void* mapping = map(found + step);
        if (mapping == nullptr) continue;
        found += step;
        munmap(mapping, found);
    }
    return found;
}

// Returns how far the main stack may now grow.
std::size_t raise_stack_limit() {
    rlimit limit{};
    if (getrlimit(RLIMIT_STACK, &limit) != 0) return Platform{}.stack_bytes;
    const rlimit raised{std::min<rlim_t>(wanted_stack, limit.rlim_max), limit.rlim_max};
    if (limit.rlim_cur < raised.rlim_cur && setrlimit(RLIMIT_STACK, &raised) == 0) limit = raised;
    return static_cast<std::size_t>(std::min<rlim_t>(limit.rlim_cur, wanted_stack));
}

// A thread's stack is mapped whole when the thread starts, and `ulimit -s` does not bind it.
int run_on_thread(const std::function<int()>& body, std::size_t stack_bytes) {
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, 1);  // Or glibc would set aside 64 MiB of addresses for the new thread.
#endif
    const SignalsHeld held;  // Here, so that they go to the new thread.
    int result = 0;
    auto work = [&] {
        own_stack_bytes = stack_bytes;
        pthread_sigmask(SIG_SETMASK, &held.before(), nullptr);
        result = body();
    };
    const auto start = [](void* context) -> void* {
        (*static_cast<decltype(work)*>(context))();
        return nullptr;
    };
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_bytes);
    pthread_t thread{};
    if (pthread_create(&thread, &attributes, start, &work) != 0) exit_out_of_memory();
    pthread_attr_destroy(&attributes);
    pthread_join(thread, nullptr);
    return result;
}

// GMP cannot be told that there is no memory, and by itself it would abort.
void* block_for_gmp(void* block) {
    if (block == nullptr) exit_out_of_memory();
    return block;
}

}  // namespace

// The main stack grows only as it is used, and a refusal to grow it is a segmentation fault. So it serves
// only where no limit can refuse.
int run_on_large_stack(const std::function<int()>& body) {
    const std::size_t mappable = mappable_bytes();
    if (mappable == SIZE_MAX && raise_stack_limit() == wanted_stack) return body();
    const std::size_t share = mappable / 8 / largest_page * largest_page;
    return run_on_thread(body, std::clamp(share, least_stack, wanted_stack));
}

Platform posix_platform() {
    link_counted_new();
    mp_set_memory_functions(
        [](std::size_t bytes) { return block_for_gmp(std::malloc(bytes)); },
        [](void* block, std::size_t, std::size_t bytes) { return block_for_gmp(std::realloc(block, bytes)); },
        nullptr);
    return {.allocate = map_aligned,
            .release = unmap,
            .exit_out_of_memory = exit_out_of_memory,
            .available_bytes = mappable_bytes(),
            .stack_bytes = own_stack_bytes != 0 ? own_stack_bytes : raise_stack_limit()};
}

}  // namespace triglot
