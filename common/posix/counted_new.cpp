#include "common/posix/counted_new.hpp"

#ifdef __APPLE__
#include <malloc/malloc.h>
#define malloc_usable_size malloc_size
#else
#include <malloc.h>
#endif

#include <algorithm>
#include <cstdlib>

#include "common/limits/limits.hpp"

namespace triglot {
namespace {

// Asking malloc means that a block need not remember its size. The extra word is malloc's own.
std::size_t cost_of(void* block) { return malloc_usable_size(block) + sizeof(std::size_t); }

void* counted(void* block) {
    if (block == nullptr) throw std::bad_alloc();
    try {
        Limits::count_allocation(cost_of(block));
    } catch (const LimitReached&) {
        std::free(block);
        throw;
    }
    return block;
}

void* allocate(std::size_t bytes) { return counted(std::malloc(std::max<std::size_t>(bytes, 1))); }

void* allocate(std::size_t bytes, std::align_val_t alignment) {
    if (static_cast<std::size_t>(alignment) <= alignof(std::max_align_t)) return allocate(bytes);
    void* block = nullptr;
    return counted(posix_memalign(&block, static_cast<std::size_t>(alignment), bytes) == 0 ? block : nullptr);
}

void* allocate_or_null(std::size_t bytes) noexcept {
    try {
        return allocate(bytes);
    } catch (const std::bad_alloc&) {
        return nullptr;
    }
}

void release(void* block) noexcept {
    if (block == nullptr) return;
    Limits::count_release(cost_of(block));
    std::free(block);
}

}  // namespace

void link_counted_new() {}

}  // namespace triglot

// The standard's other forms call these. The sanitizers' do not, so every form that is used is here.
void* operator new(std::size_t bytes) { return triglot::allocate(bytes); }
void* operator new[](std::size_t bytes) { return triglot::allocate(bytes); }
void* operator new(std::size_t bytes, std::align_val_t alignment) {
    return triglot::allocate(bytes, alignment);
}
void* operator new(std::size_t bytes, const std::nothrow_t&) noexcept {
    return triglot::allocate_or_null(bytes);
}
void operator delete(void* block) noexcept { triglot::release(block); }
void operator delete(void* block, std::size_t) noexcept { triglot::release(block); }
void operator delete(void* block, std::align_val_t) noexcept { triglot::release(block); }
void operator delete(void* block, std::size_t, std::align_val_t) noexcept { triglot::release(block); }
void operator delete[](void* block) noexcept { triglot::release(block); }
void operator delete[](void* block, std::size_t) noexcept { triglot::release(block); }
