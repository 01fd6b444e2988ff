#include "common/data/numbers/digits.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <cstring>

#include "common/data/numbers/arithmetic.hpp"
#include "common/data/numbers/big.hpp"
#include "common/data/numbers/functions.hpp"

namespace triglot::numbers {
namespace {

constexpr int most_significant_digits = 767;  // No double has more.

// Removes any sign, and says whether it was a minus.
bool take_sign(std::string_view& text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) text.remove_prefix(1);
    return negative;
}

// An absurd exponent is cut down to one that is still out of every range.
std::int64_t read_exponent(std::string_view text) {
    constexpr std::int64_t absurd = std::int64_t{1} << 50;
    const bool negative = take_sign(text);
    std::int64_t size = 0;
    for (const char digit : text) size = std::min(size * 10 + (digit - '0'), absurd);
    return negative ? -size : size;
}

// A decimal numeral as an integer × 10^exponent. The digits have no zeros in front.
struct Numeral {
    bool negative;
    std::string digits;
    std::int64_t exponent = 0;

    explicit Numeral(std::string_view text) : negative(take_sign(text)) {
        if (const std::size_t marker = text.find_first_of("eE"); marker != std::string_view::npos) {
            exponent = read_exponent(text.substr(marker + 1));
            text = text.substr(0, marker);
        }
        digits = text;
        if (const std::size_t point = digits.find('.'); point != std::string::npos) {
            digits.erase(point, 1);
            exponent -= static_cast<std::int64_t>(digits.size() - point);
        }
        digits.erase(0, digits.find_first_not_of('0'));
    }

    std::int64_t leading_exponent() const { return exponent + std::ssize(digits) - 1; }
};

std::string digits_of(mpz_srcptr n, int radix) {
    std::string text(mpz_sizeinbase(n, radix) + 2, '\0');
    text.resize(std::strlen(mpz_get_str(text.data(), radix, n)));
    return text;
}

template <class... Precision>
Decimal to_decimal(double x, Precision... precision) {
    std::array<char, most_significant_digits + 16> text;
    const auto written =
        std::to_chars(text.data(), text.data() + text.size(), x, std::chars_format::scientific, precision...);
    Numeral numeral({text.data(), written.ptr});
    if (numeral.digits.empty()) return {numeral.negative, "0", 0};
    const auto exponent = static_cast<int>(numeral.leading_exponent());
    numeral.digits.erase(numeral.digits.find_last_not_of('0') + 1);
    return {numeral.negative, std::move(numeral.digits), exponent};
}

}  // namespace

Value integer_from_digits(Heap& heap, std::string_view digits, int radix) {
    const bool negative = take_sign(digits);
    std::int64_t n = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), n, radix).ec == std::errc()) {
        return make_integer(heap, negative ? -n : n);
    }
    digits.remove_prefix(digits.find_first_not_of('0'));
    check_bits(heap, static_cast<double>(digits.size() - 1) * std::log2(radix));
    ScratchInteger result;
    mpz_set_str(result.get(), std::string(digits).c_str(), radix);
    if (negative) mpz_neg(result.get(), result.get());
    return store(heap, result.get());
}

// Not every standard library has from_chars for a double. strtod reads the locale's decimal point, so it
// is given a numeral that has none.
double double_from_decimal(std::string_view text) {
    const Numeral numeral(text);
    if (numeral.digits.empty()) return numeral.negative ? -0.0 : 0.0;
    const double size =
        std::strtod((numeral.digits + 'e' + std::to_string(numeral.exponent)).c_str(), nullptr);
    return numeral.negative ? -size : size;
}

Value exact_from_decimal(Heap& heap, std::string_view text) {
    const Numeral numeral(text);
    if (numeral.digits.empty()) return Value::small(0);
    const Value size = multiply(heap, integer_from_digits(heap, numeral.digits),
                                power(heap, Value::small(10), Value::small(numeral.exponent)));
    return numeral.negative ? negate(heap, size) : size;
}

std::string integer_to_text(Value n, int radix) {
    if (n.is_small()) {
        std::array<char, 64> text;
        return {text.data(), std::to_chars(text.data(), text.data() + text.size(), n.as_small(), radix).ptr};
    }
    return digits_of(IntegerView(n).get(), radix);
}

std::string Decimal::positional() const {
    std::string text = digits;
    const int before_point = exponent + 1;
    if (before_point <= 0) {
        text = "0." + std::string(-before_point, '0') + text;
    } else if (before_point >= std::ssize(text)) {
        text.resize(before_point, '0');
    } else {
        text.insert(before_point, 1, '.');
    }
    return negative ? "-" + text : text;
}

std::string Decimal::significand() const { return Decimal{negative, digits, 0}.positional(); }

Decimal shortest_decimal(double x) { return to_decimal(x); }

Decimal rounded_decimal(double x, int significant_digits) {
    return to_decimal(x, std::clamp(significant_digits, 1, most_significant_digits) - 1);
}

// Takes one more place at a time, until the rounded digits are nearer to x than to its neighbours.
Decimal shortest_digits(double x, int radix) {
    if (radix == 10 || x == 0) return shortest_decimal(x);
    ScratchRational size, reach;
    mpq_set_d(size.get(), std::abs(x));
    mpq_set_d(reach.get(), std::abs(x) - std::nextafter(std::abs(x), 0.0));
    mpq_div_2exp(reach.get(), reach.get(), 1);

    ScratchRational base, rounded, error;
    mpq_set_ui(base.get(), radix, 1);
    mpz_ptr whole = mpq_numref(rounded.get());
    int places = 0;
    for (;; ++places) {
        mpz_mul_2exp(whole, mpq_numref(size.get()), 1);
        mpz_fdiv_q(whole, whole, mpq_denref(size.get()));
        mpz_cdiv_q_2exp(whole, whole, 1);
        mpq_sub(error.get(), size.get(), rounded.get());
        mpq_abs(error.get(), error.get());
        if (mpq_cmp(error.get(), reach.get()) < 0) break;
        mpq_mul(size.get(), size.get(), base.get());
        mpq_mul(reach.get(), reach.get(), base.get());
    }
    std::string digits = digits_of(whole, radix);
    const int exponent = static_cast<int>(digits.size()) - 1 - places;
    digits.erase(digits.find_last_not_of('0') + 1);
    return {x < 0, digits, exponent};
}

}  // namespace triglot::numbers
