// Counts as a sentence gives them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace triglot {

// Such as "1,200".
inline std::string with_commas(std::uint64_t count) {
    std::string digits = std::to_string(count);
    for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
    return digits;
}

enum class Digits : std::uint8_t { WithCommas, Plain };

// Such as "1 call" or "1,200 calls".
inline std::string counted(std::uint64_t count, std::string_view noun, Digits digits = Digits::WithCommas) {
    return (digits == Digits::Plain ? std::to_string(count) : with_commas(count)) + " " + std::string(noun) +
           (count == 1 ? "" : "s");
}

}  // namespace triglot
