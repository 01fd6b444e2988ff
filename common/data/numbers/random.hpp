// Random numbers that depend only on the seed, on every platform. The standard library's engines
// promise that, but its distributions do not, so those are written here.
#pragma once

#include <memory>

#include "common/data/numbers/number.hpp"

namespace triglot::numbers {

class Random {
public:
    explicit Random(std::uint64_t seed);
    Random(Random&&) noexcept;
    Random& operator=(Random&&) noexcept;
    ~Random();

    void reseed(std::uint64_t seed);

    std::uint64_t bits();
    double fraction();  // From 0 up to but not including 1.
    // From 0 up to but not including the bound, which must be positive.
    std::uint64_t below(std::uint64_t bound);
    // An exact integer for an exact integer of any size, and a float for any other finite real.
    Value below(Heap& heap, Value bound);

private:
    struct Engine;  // Keeps <random> out of this header.
    std::unique_ptr<Engine> engine_;
};

}  // namespace triglot::numbers
