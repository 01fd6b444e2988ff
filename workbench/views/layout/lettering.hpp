// The size of a diagram's text. It is monospaced, in the two sizes that diagram.css sets.
#pragma once

#include <string_view>

#include "common/text/utf8.hpp"
#include "workbench/views/layout/geometry.hpp"

namespace triglot::workbench::diagram {

inline constexpr int font_size = 14;
inline constexpr int small_font_size = 13;
inline constexpr int row_height = 2 * grid;
inline constexpr int code_line_height = 16;
inline constexpr int padding = 8;

// A monospaced character is a little over 0.6 of the font's size. Others may come from a wider font.
inline int text_width(std::string_view text, int size = font_size) {
    int hundredths = 0;
    if (utf8::is_ascii(text)) {
        hundredths = 61 * static_cast<int>(text.size());
    } else {
        for (const char32_t code : utf8::decode(text))
            hundredths += static_cast<int>(utf8::width(code)) * (code < 0x500 || code == U'…' ? 61 : 90);
    }
    return (hundredths * size + 99) / 100;
}

}  // namespace triglot::workbench::diagram
