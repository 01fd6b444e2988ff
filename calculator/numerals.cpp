#include "calculator/numerals.hpp"

#include <cmath>

#include "common/data/numbers/digits.hpp"
#include "common/text/pegtl.hpp"
#include "common/text/utf8.hpp"

namespace triglot::calculator {
namespace {

namespace grammar {
using namespace pegtl;

using Sign = opt<one<'+', '-'>>;
using Digits = seq<digit, star<opt<one<'_'>>, digit>>;
using Significand = sor<seq<Digits, opt<one<'.'>, opt<Digits>>>, seq<one<'.'>, Digits>>;

struct Integer : seq<Sign, Digits> {};
struct Decimal : seq<Sign, Significand, opt<one<'e', 'E'>, Sign, Digits>> {};
struct Infinity : seq<Sign, istring<'i', 'n', 'f'>, opt<istring<'i', 'n', 'i', 't', 'y'>>> {};
struct NotANumber : seq<Sign, istring<'n', 'a', 'n'>> {};
}  // namespace grammar

// Python reads the digits of every script.
std::string with_ascii_digits(std::string_view token) {
    std::string text;
    for (const char32_t code : utf8::decode(token)) {
        const std::optional<int> digit = utf8::digit_value(code);
        utf8::append(text, digit ? '0' + *digit : code);
    }
    return text;
}

std::string without_underscores(std::string text) {
    std::erase(text, '_');
    return text;
}

std::string format_float(double x) {
    if (std::isnan(x)) return "nan";
    if (std::isinf(x)) return x < 0 ? "-inf" : "inf";
    const numbers::Decimal decimal = numbers::shortest_decimal(x);
    if (decimal.exponent >= -4 && decimal.exponent < 16) {
        return decimal.positional() + (std::trunc(x) == x ? ".0" : "");
    }
    const int places = std::abs(decimal.exponent);
    return decimal.significand() + (decimal.exponent < 0 ? "e-" : "e+") + (places < 10 ? "0" : "") +
           std::to_string(places);
}

}  // namespace

std::optional<Value> parse_number(Heap& heap, std::string_view token) {
    const std::string text = with_ascii_digits(token);
    if (matches_whole<grammar::Integer>(text)) {
        return numbers::integer_from_digits(heap, without_underscores(text));
    }
    if (matches_whole<grammar::Decimal>(text)) {
        return heap.make_float(numbers::double_from_decimal(without_underscores(text)));
    }
    if (matches_whole<grammar::Infinity>(text)) return heap.make_float(text[0] == '-' ? -HUGE_VAL : HUGE_VAL);
    if (matches_whole<grammar::NotANumber>(text)) return heap.make_float(std::nan(""));
    return std::nullopt;
}

std::string format_number(Value number) {
    return number.is_float() ? format_float(number.as_float()) : numbers::integer_to_text(number);
}

}  // namespace triglot::calculator
