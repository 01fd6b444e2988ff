// Replaces operator new with one that can be told to fail.
#pragma once

#include <cstddef>

namespace triglot::testing {

// While it lives, this thread's allocations succeed so many times, and then fail.
class AllocationFailure {
public:
    enum class Lasts : bool { Once, ToTheEnd };

    AllocationFailure(std::size_t successes, Lasts lasts);
    AllocationFailure(const AllocationFailure&) = delete;
    AllocationFailure& operator=(const AllocationFailure&) = delete;
    ~AllocationFailure();

    bool has_happened() const { return allocations_ > successes_; }
    bool refuses_next();  // For operator new.

private:
    std::size_t successes_;
    Lasts lasts_;
    std::size_t allocations_ = 0;
};

}  // namespace triglot::testing
