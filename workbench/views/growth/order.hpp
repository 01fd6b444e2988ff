// Tells which order of growth fits some measurements best.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace triglot::workbench {

enum class Order : std::uint8_t {
    Constant,
    Logarithmic,
    Linear,
    NLogN,
    Quadratic,
    Cubic,
    Exponential,
    Unclear
};

inline constexpr std::size_t fewest_samples = 4;  // With fewer, the order is unclear.

struct Sample {
    double size = 0;
    double cost = 0;
};

struct Fit {
    Order order = Order::Unclear;
    bool is_exact = false;  // The curve passes through the samples, so no more of them are needed.
    double base = 0;        // If exponential: what one more in size multiplies the cost by.
    // If unclear: the power of the size that the largest samples follow, or 0 if they follow none.
    double exponent = 0;
    bool exponent_is_rising = false;
};

// The sizes must rise.
Fit fit_order(std::vector<Sample> samples);
std::string_view name_of(Order order);
std::string power_of(const Fit& fit);  // Such as "about N^0.5".

}  // namespace triglot::workbench
