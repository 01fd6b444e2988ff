#include "common/core/nesting.hpp"

#include <sys/resource.h>

#include <string>

#include "common/data/heap/poisoning.hpp"
#include "common/source/error.hpp"

namespace triglot {
namespace {

// Linux leaves at least 128 MiB free below the main stack, so a running process can raise it this far.
constexpr rlim_t wanted_stack = rlim_t{120} << 20;

std::size_t raise_stack_limit() {
    rlimit limit{};
    if (getrlimit(RLIMIT_STACK, &limit) != 0) return std::size_t{1} << 20;
    const rlimit raised{std::min(wanted_stack, limit.rlim_max), limit.rlim_max};
    if (limit.rlim_cur < raised.rlim_cur && setrlimit(RLIMIT_STACK, &raised) == 0) limit = raised;
    return std::min(limit.rlim_cur, wanted_stack);
}

std::size_t usable_stack() { return raise_stack_limit() / 4 * 3; }

std::uintptr_t stack_address() { return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)); }

[[noreturn]] void refuse(const std::string& how, Span place, std::uintptr_t lowest_address) {
    // The address sanitizer does not clear more than 64 MiB of stack for a throw by itself.
    const std::uintptr_t highest_address = lowest_address + usable_stack();
    if (stack_address() < highest_address) {
        ASAN_UNPOISON_MEMORY_REGION(reinterpret_cast<void*>(stack_address()),
                                    highest_address - stack_address());
    }
    throw Error(ErrorKind::TooLarge, "the code is nested " + how, place);
}

}  // namespace

NestingBudget::NestingBudget() : lowest_address_(stack_address() - usable_stack()) {}

void NestingBudget::check_stack(Span place) const {
    if (stack_address() < lowest_address_) refuse("too deeply to compile", place, lowest_address_);
}

Nested::Nested(NestingBudget& budget, Span place) : budget_(budget) {
    if (budget.depth_ >= NestingBudget::deepest_source) {
        refuse("more than " + std::to_string(NestingBudget::deepest_source) + " levels deep", place,
               budget.lowest_address_);
    }
    budget.check_stack(place);
    ++budget.depth_;
}

}  // namespace triglot
