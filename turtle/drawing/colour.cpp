#include "turtle/drawing/colour.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "common/text/suggest.hpp"
#include "common/text/whole_number.hpp"
#include "turtle/drawing/checks.hpp"
#include "turtle/drawing/colour_names.hpp"

namespace triglot::turtle {
namespace {

constexpr int fixed_colours = 8;
constexpr std::array<std::uint32_t, 16> numbered_colours = {
    0x000000, 0x0000FF, 0x00FF00, 0x00FFFF, 0xFF0000, 0xFF00FF, 0xFFFF00, 0xFFFFFF,
    0x9B603B, 0xC58812, 0x64A240, 0x78BBBB, 0xFF9577, 0x9071D0, 0xFFA300, 0xB7B7B7,
};

Rgb unpack(std::uint32_t code) {
    return {static_cast<std::uint8_t>(code >> 16), static_cast<std::uint8_t>(code >> 8),
            static_cast<std::uint8_t>(code)};
}

std::optional<Rgb> read_hex(std::string_view digits) {
    std::string full;
    for (const char digit : digits) full.append(digits.size() == 3 ? 2 : 1, digit);
    const auto code = whole_number_in<std::uint32_t>(full, 16);
    if (full.size() != 6 || !code) return std::nullopt;
    return unpack(*code);
}

// "Light Blue" and light_blue both mean lightblue.
std::optional<Rgb> look_up(std::string_view name) {
    std::string plain;
    for (const char letter : name) {
        if (letter == ' ' || letter == '_' || letter == '-') continue;
        plain += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    for (const NamedColour& colour : named_colours) {
        if (colour.name == plain) return unpack(colour.code);
    }
    return std::nullopt;
}

void require_components(const std::array<double, 3>& list, double top, std::string_view expected) {
    if (std::ranges::all_of(list, [top](double part) { return part >= 0 && part <= top; })) return;
    throw refusal("[" + number_text(list[0]) + " " + number_text(list[1]) + " " + number_text(list[2]) + "]",
                  "a colour", expected);
}

}  // namespace

std::string Rgb::hex() const {
    constexpr std::string_view digits = "0123456789abcdef";
    std::string text = "#";
    for (const int part : {red, green, blue}) {
        text += digits[part / 16];
        text += digits[part % 16];
    }
    return text;
}

bool look_alike(Rgb a, Rgb b) {
    return std::max({std::abs(a.red - b.red), std::abs(a.green - b.green), std::abs(a.blue - b.blue)}) <= 12;
}

Paint Paint::exactly(Rgb rgb) {
    return {Kind::Exact,
            {static_cast<float>(rgb.red), static_cast<float>(rgb.green), static_cast<float>(rgb.blue)}};
}

Colour Colour::from_number(double number) {
    Colour colour;
    colour.number_ = require_whole(number, 0, "a colour number");
    return colour;
}

Colour Colour::from_name(std::string_view name) {
    const bool is_hex = name.starts_with('#');
    const std::optional<Rgb> rgb = is_hex ? read_hex(name.substr(1)) : look_up(name);
    if (!rgb) {
        Error error =
            refusal(name.empty() ? "an empty name" : std::string(name), "a colour",
                    is_hex ? "# and six hexadecimal digits, such as #ff8800"
                           : "a name such as red or skyblue, #rrggbb, a colour number, or red, green and "
                             "blue amounts");
        Suggester suggester(name);
        for (const NamedColour& colour : named_colours) suggester.consider(colour.name);
        if (suggester.best()) error.notes.push_back({"did you mean " + *suggester.best() + "?"});
        throw std::move(error);
    }
    Colour colour;
    colour.form_ = Form::Name;
    colour.name_ = name;
    colour.list_ = {1.0 * rgb->red, 1.0 * rgb->green, 1.0 * rgb->blue};
    return colour;
}

Colour Colour::from_list(double red, double green, double blue) {
    Colour colour;
    colour.form_ = Form::List;
    colour.list_ = {red, green, blue};
    require_components(colour.list_, 255, "red, green and blue from 0 to 100, or from 0 to 255");
    return colour;
}

Colour Colour::from_fractions(double red, double green, double blue) {
    require_components({red, green, blue}, 1, "red, green and blue from 0 to 1");
    const auto byte = [](double fraction) { return static_cast<std::uint8_t>(std::lround(fraction * 255)); };
    return from_name(Rgb{byte(red), byte(green), byte(blue)}.hex());
}

void Palette::set(double number, const Colour& colour) {
    entries_[require_whole(number, fixed_colours, "a colour number that can be changed")] = paint(colour);
}

std::array<double, 3> Palette::list(double number) const {
    const Paint entry = paint(Colour::from_number(number));
    const double factor = entry.kind == Paint::Kind::List ? 1 : 100.0 / 255;
    // A float holds about four decimal places of such a number.
    const auto part = [&](int i) { return std::round(entry.components[i] * factor * 1e4) / 1e4; };
    return {part(0), part(1), part(2)};
}

Paint Palette::paint(const Colour& colour) const {
    if (colour.form() == Colour::Form::Number) {
        const auto entry = entries_.find(colour.number());
        if (entry != entries_.end()) return entry->second;
        return Paint::exactly(unpack(numbered_colours[colour.number() % numbered_colours.size()]));
    }
    const auto part = [&](int i) { return static_cast<float>(colour.list()[i]); };
    return {colour.form() == Colour::Form::List ? Paint::Kind::List : Paint::Kind::Exact,
            {part(0), part(1), part(2)}};
}

}  // namespace triglot::turtle
