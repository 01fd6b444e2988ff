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
    std::vector<std::uint64_t> words((limit.bits() + 63) / 64);
    ScratchInteger draw;
    do {
        for (std::uint64_t& word : words) word = bits();
        words.back() >>= 64 * words.size() - limit.bits();
        // The least significant word comes first, and each is in this computer's own order of bytes.
        mpz_import(draw.get(), words.size(), -1, sizeof(std::uint64_t), 0, 0, words.data());
    } while (mpz_cmp(draw.get(), limit.get()) >= 0);
    return store(heap, draw.get());
}

}  // namespace triglot::numbers
