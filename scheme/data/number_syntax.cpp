#include "scheme/data/number_syntax.hpp"

#include <algorithm>
#include <cmath>

#include "common/data/numbers/arithmetic.hpp"
#include "common/data/numbers/digits.hpp"
#include "common/data/numbers/functions.hpp"
#include "common/text/pegtl.hpp"

namespace triglot::scheme {
namespace {

namespace number_grammar {
using namespace pegtl;

using Sign = one<'+', '-'>;
using NotFinite = seq<Sign, sor<istring<'i', 'n', 'f'>, istring<'n', 'a', 'n'>>, string<'.', '0'>>;
using Exponent = seq<one<'e', 's', 'f', 'd', 'l', 'E', 'S', 'F', 'D', 'L'>, opt<Sign>, plus<digit>>;

template <class Digit>
using Ratio = seq<plus<Digit>, one<'/'>, plus<Digit>>;
template <class Digit>
using Positional = sor<seq<plus<Digit>, opt<one<'.'>, star<Digit>>>, seq<one<'.'>, plus<Digit>>>;
template <class Digit, class Suffix = success>
struct Real : sor<NotFinite, seq<opt<Sign>, sor<Ratio<Digit>, seq<Positional<Digit>, Suffix>>>> {};

using DigitBeforeI = ranges<'0', '9', 'a', 'h', 'A', 'H'>;
}  // namespace number_grammar

constexpr int value_of_i = 18;  // In a radix above this, i is a digit.

char lower(char letter) { return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter | 0x20) : letter; }

bool is_sign(char letter) { return letter == '+' || letter == '-'; }

bool is_not_finite(std::string_view real) { return matches_whole<number_grammar::NotFinite>(real); }

// The length of the real number that starts the text; 0 if there is none.
std::size_t real_length(std::string_view text, int radix) {
    using namespace number_grammar;
    if (radix == 10) return match_at<Real<digit, opt<Exponent>>>(text, 0).value_or(0);
    const std::string_view real = text.substr(
        0, (radix > value_of_i ? match_at<Real<alnum>>(text, 0) : match_at<Real<DigitBeforeI>>(text, 0))
               .value_or(0));
    const auto too_high = [radix](char letter) {
        return (letter <= '9' ? letter - '0' : lower(letter) - 'a' + 10) >= radix;
    };
    return is_not_finite(real) || std::none_of(real.begin(), real.end(), too_high) ? real.size() : 0;
}

bool is_real_numeral(std::string_view text, int radix) {
    return !text.empty() && real_length(text, radix) == text.size();
}

enum class Exactness : std::uint8_t { AsWritten, Exact, Inexact };

// A numeral that has been checked and cut into its parts.
struct Numeral {
    int radix = 10;
    Exactness exactness = Exactness::AsWritten;
    std::string_view first = {};
    std::string_view second = {};  // The imaginary part or the angle; empty for a real number.
    bool polar = false;
};

bool take_prefixes(std::string_view& text, Numeral& numeral) {
    for (bool has_radix = false; text.size() > 2 && text[0] == '#'; text.remove_prefix(2)) {
        const char letter = lower(text[1]);
        if ((letter == 'e' || letter == 'i') && numeral.exactness == Exactness::AsWritten) {
            numeral.exactness = letter == 'e' ? Exactness::Exact : Exactness::Inexact;
            continue;
        }
        constexpr int radixes[] = {2, 8, 10, 16};
        const std::size_t index = std::string_view("bodx").find(letter);
        if (has_radix || index == std::string_view::npos) return false;
        numeral.radix = radixes[index];
        has_radix = true;
    }
    return true;
}

// What comes before the i: a signed real number, or a bare sign for 1. Empty if it is neither.
std::string_view coefficient(std::string_view text, int radix) {
    if (text.size() < 2 || !is_sign(text[0]) || lower(text.back()) != 'i') return {};
    text.remove_suffix(1);
    if (text.size() == 1) return text == "+" ? "1" : "-1";
    return is_real_numeral(text, radix) ? text : std::string_view();
}

std::optional<Numeral> split(std::string_view text, int radix) {
    Numeral numeral{radix};
    if (!take_prefixes(text, numeral) || text.empty()) return std::nullopt;
    numeral.first = text.substr(0, real_length(text, numeral.radix));
    const std::string_view rest = text.substr(numeral.first.size());
    if (rest.empty()) return numeral;

    if (rest[0] == '@') {
        numeral.polar = true;
        numeral.second = rest.substr(1);
        if (numeral.first.empty() || !is_real_numeral(numeral.second, numeral.radix)) return std::nullopt;
        return numeral;
    }
    const bool has_real_part = !numeral.first.empty() && rest.size() > 1;
    numeral.second = coefficient(has_real_part ? rest : text, numeral.radix);
    if (!has_real_part) numeral.first = "0";
    if (numeral.second.empty()) return std::nullopt;
    return numeral;
}

Value radix_to_the(Heap& heap, int radix, std::size_t places) {
    return numbers::power(heap, Value::small(radix), Value::small(static_cast<std::int64_t>(places)));
}

// Digits with a point in them, in any radix.
Value exact_positional(Heap& heap, std::string text, int radix) {
    const std::size_t point = text.find('.');
    text.erase(point, 1);
    return numbers::divide(heap, numbers::integer_from_digits(heap, text, radix),
                           radix_to_the(heap, radix, text.size() - point));
}

std::string with_plain_exponent(std::string_view decimal) {
    std::string text(decimal);
    std::replace_if(
        text.begin(), text.end(), [](char letter) { return letter > '9'; }, 'e');
    return text;
}

std::optional<Value> make_real(Heap& heap, std::string_view text, const Numeral& numeral) {
    const int radix = numeral.radix;
    const double sign = text[0] == '-' ? -1 : 1;
    if (is_not_finite(text)) {
        if (numeral.exactness == Exactness::Exact) return std::nullopt;
        return heap.make_float(lower(text[1]) == 'i' ? sign * HUGE_VAL : std::nan(""));
    }
    const bool is_decimal = text.find_first_of(radix == 10 ? ".esfdlESFDL" : ".") != std::string_view::npos;
    const bool inexact =
        numeral.exactness == Exactness::AsWritten ? is_decimal : numeral.exactness == Exactness::Inexact;
    if (is_decimal && radix == 10) {
        const std::string decimal = with_plain_exponent(text);
        return inexact ? heap.make_float(numbers::double_from_decimal(decimal))
                       : numbers::exact_from_decimal(heap, decimal);
    }
    const std::size_t slash = text.find('/');
    Value exact = is_decimal ? exact_positional(heap, std::string(text), radix)
                             : numbers::integer_from_digits(heap, text.substr(0, slash), radix);
    if (slash != std::string_view::npos) {
        const Value denominator = numbers::integer_from_digits(heap, text.substr(slash + 1), radix);
        if (numbers::is_zero(denominator)) return std::nullopt;
        exact = numbers::divide(heap, exact, denominator);
    }
    return inexact ? heap.make_float(std::copysign(numbers::to_double(exact), sign)) : exact;
}

std::string with_point(std::string digits) {
    if (digits.find('.') == std::string::npos) digits += ".0";
    return digits;
}

bool needs_exponent(const numbers::Decimal& decimal, Notation notation) {
    if (decimal.exponent < -4 || decimal.exponent >= 21) return true;
    // From 1e14 on, Racket will not pad the digits with more than three zeros.
    const int zeros = decimal.exponent + 1 - static_cast<int>(decimal.digits.size());
    return notation == Notation::Racket && decimal.exponent >= 14 && zeros > 3;
}

std::string format_float(double x, int radix, Notation notation) {
    if (std::isnan(x)) return "+nan.0";
    if (std::isinf(x)) return x < 0 ? "-inf.0" : "+inf.0";
    const numbers::Decimal decimal = numbers::shortest_digits(x, radix);
    if (radix != 10 || !needs_exponent(decimal, notation)) return with_point(decimal.positional());
    return (notation == Notation::Racket ? decimal.significand() : with_point(decimal.significand())) +
           (decimal.exponent < 0 ? "e" : "e+") + std::to_string(decimal.exponent);
}

std::string format_complex(Value real, Value imaginary, int radix, Notation notation) {
    std::string text = format_number(imaginary, radix, notation);
    if (!is_sign(text[0])) text.insert(0, "+");
    if (notation == Notation::Racket) return format_number(real, radix, notation) + text + "i";
    if (text == "+1" || text == "-1") text.pop_back();
    return (real == Value::small(0) ? "" : format_number(real, radix)) + text + "i";
}

}  // namespace

std::optional<Value> parse_number(Heap& heap, std::string_view text, int radix) {
    const std::optional<Numeral> numeral = split(text, radix);
    if (!numeral) return std::nullopt;
    const std::optional<Value> first = make_real(heap, numeral->first, *numeral);
    if (!first || numeral->second.empty()) return first;
    const std::optional<Value> second = make_real(heap, numeral->second, *numeral);
    if (!second) return std::nullopt;
    if (!numeral->polar) return numbers::make_rectangular(heap, *first, *second);

    const Value z = numbers::make_polar(heap, *first, *second);
    if (numeral->exactness != Exactness::Exact) return z;
    return numbers::is_finite(z) ? numbers::to_exact(heap, z) : std::optional<Value>();
}

bool looks_like_number(std::string_view text) { return split(text, 10).has_value(); }

std::string format_number(Value number, int radix, Notation notation) {
    if (number.is_float()) return format_float(number.as_float(), radix, notation);
    if (number.is(Type::Complex)) return format_complex(number.slot(0), number.slot(1), radix, notation);
    if (!number.is(Type::Ratio)) return numbers::integer_to_text(number, radix);
    return numbers::integer_to_text(number.slot(0), radix) + "/" +
           numbers::integer_to_text(number.slot(1), radix);
}

}  // namespace triglot::scheme
