#include "logo/primitives/c_format.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <optional>

#include "logo/data/printer.hpp"

namespace triglot::logo {
namespace {

constexpr int most_digits = 999;  // In a width or a precision.

struct Conversion {
    std::string_view flags;
    int width = 0;
    int precision = 6;
    std::chars_format style = std::chars_format::fixed;

    bool has(char flag) const { return flags.find(flag) != std::string_view::npos; }
};

std::string_view take_all(std::string_view& text, std::string_view letters) {
    const std::string_view taken = text.substr(0, text.find_first_not_of(letters));
    text.remove_prefix(taken.size());
    return taken;
}

int take_count(std::string_view& text) {
    int count = 0;
    for (const char digit : take_all(text, "0123456789"))
        count = std::min(count * 10 + digit - '0', most_digits + 1);
    return count;
}

// Reads what follows a percent sign.
std::optional<Conversion> take_conversion(std::string_view& text) {
    Conversion conversion{take_all(text, "-+ 0")};
    conversion.width = take_count(text);
    if (take_all(text, ".") == ".") conversion.precision = take_count(text);
    take_all(text, "l");
    if (text.find_first_of("efg") != 0 || std::max(conversion.width, conversion.precision) > most_digits)
        return std::nullopt;
    if (text[0] == 'e') conversion.style = std::chars_format::scientific;
    if (text[0] == 'g') conversion.style = std::chars_format::general;
    text.remove_prefix(1);
    return conversion;
}

std::string converted(double number, const Conversion& conversion) {
    std::array<char, 2 * most_digits> buffer;
    const std::string digits(buffer.data(),
                             std::to_chars(buffer.data(), buffer.data() + buffer.size(), std::abs(number),
                                           conversion.style, conversion.precision)
                                 .ptr);
    const std::string sign = std::signbit(number)  ? "-"
                             : conversion.has('+') ? "+"
                             : conversion.has(' ') ? " "
                                                   : "";
    const std::size_t used = sign.size() + digits.size();
    const std::size_t spare = std::max(used, static_cast<std::size_t>(conversion.width)) - used;
    if (conversion.has('-')) return sign + digits + std::string(spare, ' ');
    if (conversion.has('0') && std::isfinite(number)) return sign + std::string(spare, '0') + digits;
    return std::string(spare, ' ') + sign + digits;
}

}  // namespace

Value in_c_format(const Call& call, double number, Value format) {
    const std::string letters = is_word(format) ? text_of(format) : "";
    std::string text;
    int conversions = 0;
    for (std::string_view rest = letters; !rest.empty() && conversions <= 1;) {
        const char letter = rest[0];
        rest.remove_prefix(1);
        if (letter != '%') {
            text += letter;
        } else if (rest.starts_with('%')) {
            text += '%';
            rest.remove_prefix(1);
        } else if (const std::optional<Conversion> conversion = take_conversion(rest)) {
            text += converted(number, *conversion);
            ++conversions;
        } else {
            conversions = 0;
            break;
        }
    }
    if (conversions != 1) call.wrong_type(format, "a format with one %e, %f or %g in it, such as %09.3f");
    return make_cheapest_word(call.heap(), text);
}

}  // namespace triglot::logo
