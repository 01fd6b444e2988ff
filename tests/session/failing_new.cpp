#include "tests/session/failing_new.hpp"

#include <algorithm>
#include <cstdlib>
#include <new>

namespace triglot::testing {
namespace {

thread_local AllocationFailure* planned = nullptr;

void* allocate_or_null(std::size_t bytes, std::size_t alignment = alignof(std::max_align_t)) {
    if (planned != nullptr && planned->refuses_next()) return nullptr;
    void* block = nullptr;
    alignment = std::max(alignment, alignof(std::max_align_t));
    return posix_memalign(&block, alignment, std::max<std::size_t>(bytes, 1)) == 0 ? block : nullptr;
}

void* or_throw(void* block) {
    if (block == nullptr) throw std::bad_alloc();
    return block;
}

}  // namespace

AllocationFailure::AllocationFailure(std::size_t successes, Lasts lasts)
    : successes_(successes), lasts_(lasts) {
    planned = this;
}

AllocationFailure::~AllocationFailure() { planned = nullptr; }

bool AllocationFailure::refuses_next() {
    const std::size_t earlier = allocations_++;
    return lasts_ == Lasts::Once ? earlier == successes_ : earlier >= successes_;
}

}  // namespace triglot::testing

using triglot::testing::allocate_or_null;
using triglot::testing::or_throw;

void* operator new(std::size_t bytes) { return or_throw(allocate_or_null(bytes)); }
void* operator new[](std::size_t bytes) { return or_throw(allocate_or_null(bytes)); }
void* operator new(std::size_t bytes, std::align_val_t alignment) {
    return or_throw(allocate_or_null(bytes, static_cast<std::size_t>(alignment)));
}
void* operator new(std::size_t bytes, const std::nothrow_t&) noexcept { return allocate_or_null(bytes); }
void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t) noexcept { std::free(block); }
void operator delete(void* block, std::align_val_t) noexcept { std::free(block); }
void operator delete(void* block, std::size_t, std::align_val_t) noexcept { std::free(block); }
void operator delete[](void* block) noexcept { std::free(block); }
void operator delete[](void* block, std::size_t) noexcept { std::free(block); }
