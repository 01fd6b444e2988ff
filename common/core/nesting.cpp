#include "common/core/nesting.hpp"

#include <string>

#include "common/data/heap/poisoning.hpp"
#include "common/source/error.hpp"

namespace triglot {
namespace {

// The stack grows towards lower addresses.
std::uintptr_t stack_address() { return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)); }

}  // namespace

void NestingBudget::refuse(bool is_out_of_stack, Span place) const {
    // The address sanitizer does not clear more than 64 MiB of stack for a throw by itself.
    if (const std::uintptr_t here = stack_address(); here < outermost_address_) {
        ASAN_UNPOISON_MEMORY_REGION(reinterpret_cast<void*>(here), outermost_address_ - here);
    }
    const std::string how = is_out_of_stack ? "too deeply to compile"
                                            : "more than " + std::to_string(deepest_source) + " levels deep";
    throw Error(ErrorKind::TooLarge, "the code is nested " + how, place);
}

StackGuard::StackGuard(NestingBudget& budget, Span place)
    : budget_(budget), is_outermost_(budget.outermost_address_ == 0) {
    const std::uintptr_t here = stack_address();
    if (is_outermost_) budget.outermost_address_ = here;
    if (here + budget.allowed_bytes_ < budget.outermost_address_ || budget.guards_left_ == 0)
        budget.refuse(true, place);
    --budget.guards_left_;
}

Nested::Nested(NestingBudget& budget, Span place) : budget_(budget), guard_(budget, place) {
    if (budget.levels_ >= NestingBudget::deepest_source) budget.refuse(false, place);
    ++budget.levels_;
}

}  // namespace triglot
