#include "common/text/markup.hpp"

#include <utf8proc.h>

#include <array>

namespace triglot {
namespace {

constexpr utf8proc_int32_t replacement_character = 0xFFFD;
constexpr utf8proc_int32_t first_control_picture = 0x2400;
constexpr utf8proc_int32_t delete_picture = 0x2421;

utf8proc_int32_t allowed_form(utf8proc_int32_t code) {
    if (code == '\t' || code == '\n') return code;
    if (code < 0x20) return first_control_picture + code;
    if (code == 0x7F) return delete_picture;
    const bool is_control = code >= 0x80 && code < 0xA0;
    const bool is_noncharacter = (code & 0xFFFE) == 0xFFFE;
    return is_control || is_noncharacter ? replacement_character : code;
}

void append_character(std::string& markup, utf8proc_int32_t code) {
    switch (code) {
        case '&': markup += "&amp;"; break;
        case '<': markup += "&lt;"; break;
        case '>': markup += "&gt;"; break;
        case '"': markup += "&quot;"; break;
        case '\'': markup += "&#39;"; break;
        case '\r': markup += "&#13;"; break;  // A parser would turn a bare one into a newline.
        default: {
            std::array<utf8proc_uint8_t, 4> bytes{};
            const auto length = utf8proc_encode_char(allowed_form(code), bytes.data());
            markup.append(bytes.begin(), bytes.begin() + length);
        }
    }
}

}  // namespace

void append_escaped_markup(std::string& markup, std::string_view text) {
    while (!text.empty()) {
        utf8proc_int32_t code = 0;
        const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                             static_cast<utf8proc_ssize_t>(text.size()), &code);
        append_character(markup, length > 0 ? code : replacement_character);
        text.remove_prefix(length > 0 ? length : 1);
    }
}

std::string escape_markup(std::string_view text) {
    std::string markup;
    append_escaped_markup(markup, text);
    return markup;
}

}  // namespace triglot
