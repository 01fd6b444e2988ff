// The numeric tower, checked against 128-bit integers, the processor's floats, and algebraic laws.

#include <cmath>
#include <cstdlib>
#include <limits>
#include <set>

#include "common/data/numbers/arithmetic.hpp"
#include "common/data/numbers/digits.hpp"
#include "common/data/numbers/functions.hpp"
#include "common/data/numbers/integers.hpp"
#include "common/data/numbers/random.hpp"
#include "common/source/error.hpp"
#include "tests/support/catch.hpp"

namespace triglot::numbers {
namespace {

using Wide = __int128;

struct Tower {
    Heap heap;
    Random random{7};

    Value two_to(std::int64_t n) { return power(heap, Value::small(2), Value::small(n)); }

    Value from_wide(Wide n) {
        std::string digits;
        for (Wide rest = n < 0 ? -n : n; rest != 0 || digits.empty(); rest /= 10) {
            digits.insert(digits.begin(), static_cast<char>('0' + rest % 10));
        }
        return integer_from_digits(heap, (n < 0 ? "-" : "+") + digits);
    }

    Value any_integer() {
        const Value size = random.below(heap, two_to(static_cast<std::int64_t>(random.below(300))));
        return random.below(2) == 0 ? size : negate(heap, size);
    }

    double any_double() {
        const auto x = std::bit_cast<double>(random.bits());
        return std::isfinite(x) && x != 0 ? x : any_double();
    }
};

template <class Action>
std::optional<ErrorKind> error_of(Action action) {
    try {
        action();
    } catch (const Error& error) {
        return error.kind;
    }
    return std::nullopt;
}

TEST_CASE_METHOD(Tower, "integers agree with 128-bit arithmetic around every boundary") {
    std::vector<Wide> edges;
    for (const int bits : {0, 2, 31, 32, 53, 60, 61, 62, 63}) {
        for (const int offset : {-1, 0, 1}) {
            edges.insert(edges.end(), {(Wide{1} << bits) + offset, -(Wide{1} << bits) + offset});
        }
    }
    for (const Wide x : edges) {
        for (const Wide y : edges) {
            const Value a = from_wide(x), b = from_wide(y);
            INFO(integer_to_text(a) << " and " << integer_to_text(b));
            REQUIRE(eqv(add(heap, a, b), from_wide(x + y)));
            REQUIRE(eqv(subtract(heap, a, b), from_wide(x - y)));
            REQUIRE(eqv(multiply(heap, a, b), from_wide(x * y)));
            REQUIRE(eqv(bit_and(heap, a, b), from_wide(x & y)));
            REQUIRE(eqv(bit_xor(heap, a, b), from_wide(x ^ y)));
            REQUIRE(std::is_lt(compare(a, b)) == (x < y));
            if (y == 0) continue;
            REQUIRE(eqv(quotient(heap, a, b), from_wide(x / y)));
            REQUIRE(eqv(modulo(heap, a, b), from_wide((x % y + y) % y)));
            REQUIRE(eqv(multiply(heap, divide(heap, a, b), b), a));
        }
        for (const int count : {0, 1, 30, 61, 62, 63}) {
            REQUIRE(eqv(shift_left(heap, from_wide(x), Value::small(count)), from_wide(x << count)));
            REQUIRE(eqv(shift_left(heap, from_wide(x), Value::small(-count)), from_wide(x >> count)));
        }
    }
}

TEST_CASE_METHOD(Tower, "long integers obey the laws of division, and survive text") {
    for (int round = 0; round < 500; ++round) {
        const Value n = any_integer(), d = any_integer();
        const int radix = 2 + round % 35;
        const Value copy = integer_from_digits(heap, integer_to_text(n, radix), radix);
        REQUIRE(eqv(copy, n));
        REQUIRE(hash(copy) == hash(n));
        REQUIRE(eqv(sqrt(heap, multiply(heap, n, n)), absolute(heap, n)));
        if (is_zero(d)) continue;
        REQUIRE(eqv(add(heap, multiply(heap, quotient(heap, n, d), d), remainder(heap, n, d)), n));
        REQUIRE(eqv(subtract(heap, n, multiply(heap, floor_quotient(heap, n, d), d)), modulo(heap, n, d)));
        REQUIRE(eqv(multiply(heap, gcd(heap, n, d), lcm(heap, n, d)), absolute(heap, multiply(heap, n, d))));
    }
}

TEST_CASE_METHOD(Tower, "an exact result rounds to the double that the processor computes") {
    for (int round = 0; round < 3000; ++round) {
        const double x = any_double(), y = any_double();
        const Value a = to_exact(heap, heap.make_float(x)), b = to_exact(heap, heap.make_float(y));
        REQUIRE(to_double(divide(heap, a, b)) == x / y);
        REQUIRE(to_double(multiply(heap, a, b)) == x * y);
        REQUIRE(std::is_lt(compare(a, heap.make_float(y))) == (x < y));
    }
}

TEST_CASE_METHOD(Tower, "ties round to even, at both ends of the range too") {
    const auto beyond = [&](int bits, int extra) {
        return to_double(add(heap, two_to(bits), two_to(extra)));
    };
    CHECK(beyond(100, 47) == 0x1p100);
    CHECK(beyond(100, 48) == 0x1.0000000000001p100);
    CHECK(to_double(two_to(-1075)) == 0);
    CHECK(beyond(-1075, -2000) == std::numeric_limits<double>::denorm_min());
    const Value halfway_to_overflow = subtract(heap, two_to(1024), two_to(970));
    CHECK(std::isinf(to_double(halfway_to_overflow)));
    CHECK(to_double(subtract(heap, halfway_to_overflow, Value::small(1))) ==
          std::numeric_limits<double>::max());
}

TEST_CASE_METHOD(Tower, "the digits of a double read back") {
    for (int round = 0; round < 500; ++round) {
        const double x = any_double();
        const Decimal decimal = shortest_decimal(x);
        const std::string scientific = decimal.significand() + "e" + std::to_string(decimal.exponent);
        REQUIRE(double_from_decimal(scientific) == x);
        REQUIRE(std::strtod(decimal.positional().c_str(), nullptr) == x);
        REQUIRE(to_double(exact_from_decimal(heap, scientific)) == x);
    }
    CHECK(rounded_decimal(999.96, 4).positional() == "1000");
    CHECK(rounded_decimal(-0.012345, 2).positional() == "-0.012");
    CHECK(shortest_digits(5.75, 2).positional() == "101.11");
    CHECK(shortest_digits(1.0 / 3, 3).positional() == "0.1");
    CHECK(double_from_decimal("-1e99999999999999999999") == -HUGE_VAL);
    CHECK(double_from_decimal("+1000e-999") == 0);
}

TEST_CASE_METHOD(Tower, "halves round away from zero when asked") {
    CHECK(round(heap, exact_from_decimal(heap, "-2.5"), Rounding::HalfAwayFromZero) == Value::small(-3));
    CHECK(round(heap, exact_from_decimal(heap, "2.5"), Rounding::HalfAwayFromZero) == Value::small(3));
    CHECK(round(heap, heap.make_float(0.5), Rounding::HalfAwayFromZero).as_float() == 1);
}

TEST_CASE_METHOD(Tower, "an integer may have most_integer_bits, and no more") {
    const Value longest = two_to(most_integer_bits - 1);
    CHECK(bit_length(longest) == most_integer_bits);
    CHECK(error_of([&] { add(heap, longest, longest); }) == ErrorKind::TooLarge);
    CHECK(error_of([&] { multiply(heap, longest, longest); }) == ErrorKind::TooLarge);
    CHECK(error_of([&] { shift_left(heap, longest, Value::small(1)); }) == ErrorKind::TooLarge);
    CHECK(error_of([&] { two_to(most_integer_bits); }) == ErrorKind::TooLarge);
    CHECK(error_of([&] { power(heap, Value::small(3), longest); }) == ErrorKind::TooLarge);
    CHECK(error_of([&] { exact_from_decimal(heap, "1e-999999999999"); }) == ErrorKind::TooLarge);
    CHECK(power(heap, Value::small(-1), longest) == Value::small(1));
}

TEST_CASE_METHOD(Tower, "what would stop GMP is an error instead") {
    CHECK(error_of([&] { divide(heap, two_to(80), Value::small(0)); }) == ErrorKind::DivisionByZero);
    CHECK(error_of([&] { modulo(heap, two_to(80), heap.make_float(0)); }) == ErrorKind::DivisionByZero);
    CHECK(error_of([&] { to_exact(heap, heap.make_float(HUGE_VAL)); }) == ErrorKind::OutOfRange);
}

TEST_CASE_METHOD(Tower, "numbers survive a collection") {
    const Value z = make_rectangular(heap, two_to(-90), two_to(200));
    const Root kept(heap, z);
    const std::size_t old_hash = hash(z);
    heap.collect(Heap::Depth::Full);
    CHECK(eqv(kept.get(), make_rectangular(heap, two_to(-90), two_to(200))));
    CHECK(hash(kept.get()) == old_hash);
}

TEST_CASE_METHOD(Tower, "random numbers depend only on the seed, and fill their range") {
    random.reseed(5489);
    CHECK(random.bits() == 14514284786278117030U);  // The first output of the 64-bit Mersenne Twister.

    const Value sixth = two_to(130), bound = multiply(heap, sixth, Value::small(6));
    std::set<std::int64_t> small, big, floats;
    for (int round = 0; round < 200; ++round) {
        small.insert(random.below(heap, Value::small(6)).as_small());
        big.insert(quotient(heap, random.below(heap, bound), sixth).as_small());
        floats.insert(static_cast<std::int64_t>(random.below(heap, heap.make_float(6)).as_float()));
    }
    const std::set<std::int64_t> faces{0, 1, 2, 3, 4, 5};
    CHECK(small == faces);
    CHECK(big == faces);
    CHECK(floats == faces);
}

}  // namespace
}  // namespace triglot::numbers
