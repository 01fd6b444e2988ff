#include "turtle/drawing/checks.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <limits>

namespace triglot::turtle {

std::string number_text(double number) {
    if (std::isnan(number)) return "NaN";
    if (std::isinf(number)) return number > 0 ? "infinity" : "-infinity";
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number,
                                         std::chars_format::general, 15)
                               .ptr};
}

Error refusal(const std::string& culprit, std::string_view what, std::string_view expected) {
    Error error(ErrorKind::OutOfRange,
                culprit + " is not " + std::string(what) + ": expected " + std::string(expected));
    error.culprit = culprit;
    error.expected = expected;
    return error;
}

void require_finite(double number, std::string_view what) {
    if (!std::isfinite(number)) throw refusal(number_text(number), what, "a finite number");
}

void require_size(double number, std::string_view what) {
    if (!(number >= 1e-9 && number <= 1e9))
        throw refusal(number_text(number), what, "a positive number, from 1e-9 to 1e9");
}

int require_whole(double number, int least, std::string_view what) {
    constexpr int most = std::numeric_limits<int>::max();
    if (number >= least && number <= most && number == std::floor(number)) return static_cast<int>(number);
    const std::string end = number > most ? " to " + std::to_string(most) : " up";
    throw refusal(number_text(number), what, "a whole number from " + std::to_string(least) + end);
}

}  // namespace triglot::turtle
