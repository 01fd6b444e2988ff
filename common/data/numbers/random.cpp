#include "common/data/numbers/random.hpp"

#include <cmath>
#include <random>

#include "common/data/numbers/big.hpp"

namespace triglot::numbers {

struct Random::Engine : std::mt19937_64 {};

Random::Random(std::uint64_t seed) : engine_(std::make_unique<Engine>()) { reseed(seed); }
Random::Random(Random&&) noexcept = default;
Random& Random::operator=(Random&&) noexcept = default;
Random::~Random() = default;

void Random::reseed(std::uint64_t seed) { engine_->seed(seed); }

std::uint64_t Random::bits() { return (*engine_)(); }

double Random::fraction() { return static_cast<double>(bits() >> 11) * 0x1p-53; }

// A plain remainder would favour low numbers, so the draws that cause that are made again.
std::uint64_t Random::below(std::uint64_t bound) {
    const std::uint64_t uneven = -bound % bound;
    std::uint64_t draw = bits();
    while (draw < uneven) draw = bits();
    return draw % bound;
}

Value Random::below(Heap& heap, Value bound) {
    if (bound.is_small()) return Value::small(static_cast<std::int64_t>(below(bound.as_small())));
    if (!bound.is(Type::BigInteger)) {
        const double limit = to_double(bound);
        return heap.make_float(std::min(fraction() * limit, std::nextafter(limit, 0.0)));
    }
    const IntegerView limit(bound);
    const mp_size_t size = limit.size();
    std::vector<mp_limb_t> limbs(size);
    do {
        for (mp_limb_t& limb : limbs) limb = bits();
        limbs.back() >>= std::countl_zero(limit.limbs()[size - 1]);
    } while (mpn_cmp(limbs.data(), limit.limbs(), size) >= 0);
    mpz_t draw;
    return store(heap, mpz_roinit_n(draw, limbs.data(), size));
}

}  // namespace triglot::numbers
