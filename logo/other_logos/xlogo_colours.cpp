#include "logo/other_logos/xlogo_colours.hpp"

#include <cmath>

#include "logo/other_logos/tables.hpp"
#include "logo/primitives/graphics.hpp"

namespace triglot::logo {
namespace {

constexpr turtle::Rgb palette[] = {
    {0, 0, 0},     {255, 0, 0},     {0, 255, 0},     {255, 255, 0},   {0, 0, 255},   {255, 0, 255},
    {0, 255, 255}, {255, 255, 255}, {128, 128, 128}, {192, 192, 192}, {128, 0, 0},   {0, 128, 0},
    {0, 0, 128},   {255, 128, 0},   {255, 175, 175}, {128, 0, 255},   {153, 102, 0},
};
static_assert(std::ssize(palette) == std::ranges::count(colour_words, '|') + 1);

std::uint8_t component(double amount) {
    return amount > 0 ? static_cast<std::uint8_t>(std::lround(std::min(amount, 255.0))) : 0;
}

}  // namespace

turtle::Rgb xlogo_colour_named(std::string_view word) {
    const std::string all = "|" + std::string(colour_words) + "|";
    return palette[std::ranges::count(all.substr(0, all.find("|" + std::string(word) + "|")), '|')];
}

turtle::Colour to_xlogo_colour(const Call& call, Value colour) {
    if (is_numeric(colour)) {
        constexpr std::int64_t count = std::ssize(palette);
        return turtle::Colour::from_name(palette[(to_whole(call, colour) % count + count) % count].hex());
    }
    const auto parts = numbers_in(call, colour);
    if (!parts || parts->size() != 3) return to_colour(call, colour);
    return turtle::Colour::from_name(
        turtle::Rgb{component((*parts)[0]), component((*parts)[1]), component((*parts)[2])}.hex());
}

}  // namespace triglot::logo
