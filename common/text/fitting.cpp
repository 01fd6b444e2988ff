#include "common/text/fitting.hpp"

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"

namespace triglot {
namespace {

// How many bytes fit. It is at least one character, so that wrapping always moves on.
std::size_t fitting(std::string_view text, std::size_t width) {
    std::size_t end = 0;
    for (std::size_t used = 0, next = 0; next < text.size(); end = next) {
        used += utf8::width(utf8::decode(text, next));
        if (used > width && end > 0) break;
    }
    return end;
}

std::string blanks_to_fill(std::string_view text, std::size_t width) {
    std::string blanks(width - std::min(width, utf8::width(text)), ' ');
    return blanks;
}

}  // namespace

char32_t escape_control(char32_t code) {
    if (code < ' ') return U'\u2400' + code;
    return code >= 0x7F && code < 0xA0 ? utf8::replacement_character : code;
}

std::string escape_controls(std::string_view text) {
    std::string shown;
    for (const char32_t code : utf8::decode(text)) {
        if (code == '\t') {
            shown.append(tab_width - utf8::width(shown) % tab_width, ' ');
        } else {
            utf8::append(shown, escape_control(code));
        }
    }
    return shown;
}

std::string escape_controls_in_lines(std::string_view text) {
    std::string shown;
    for (std::size_t at = 0; at < text.size();) {
        const char32_t code = utf8::decode(text, at);
        utf8::append(shown, code == '\n' || code == '\t' ? code : escape_control(code));
    }
    return shown;
}

std::string padded(std::string_view text, std::size_t width) {
    return std::string(text) + blanks_to_fill(text, width);
}

std::string right_aligned(std::string_view text, std::size_t width) {
    return blanks_to_fill(text, width) + std::string(text);
}

std::string clipped(std::string_view text, std::size_t width, std::string_view ellipsis) {
    if (fitting(text, width) == text.size()) return std::string(text);
    return std::string(text.substr(0, fitting(text, width - utf8::width(ellipsis)))).append(ellipsis);
}

std::string cut_in_middle(std::string_view text, std::size_t most) {
    const std::size_t length = utf8::count(text);
    if (length <= most) return std::string(text);
    return std::string(text.substr(0, utf8::offset_of(text, most * 4 / 5))) + " ... " +
           std::string(text.substr(utf8::offset_of(text, length - most / 5)));
}

std::string first_line_clipped(std::string_view text, std::size_t width) {
    const std::string_view first = trim_end(take_line(text));
    return clipped(std::string(first) + (text.empty() ? "" : " ..."), width);
}

std::vector<std::string> wrapped(std::string_view text, std::size_t width) {
    std::vector<std::string> pieces;
    do {
        const std::size_t end = fitting(text, width);
        const std::size_t blank = end == text.size() ? std::string_view::npos : text.rfind(' ', end);
        const bool at_blank = blank != std::string_view::npos && blank > 0;
        pieces.emplace_back(text.substr(0, at_blank ? blank : end));
        text.remove_prefix(at_blank ? blank + 1 : end);
    } while (!text.empty());
    return pieces;
}

std::string paragraph(std::string_view text, std::size_t width, std::size_t indentation) {
    std::string lines;
    for (const std::string& piece : wrapped(escape_controls(text), width - indentation))
        lines.append(indentation, ' ').append(piece).append("\n");
    return lines;
}

std::string wrap_words(const std::vector<std::string>& words, std::size_t indentation) {
    constexpr std::size_t line_width = 79;
    std::string text;
    for (const std::string& word : words) text += (text.empty() ? "" : " ") + word;
    return text.empty() ? text : paragraph(text, line_width, indentation);
}

}  // namespace triglot
