#include "workbench/views/plain_text.hpp"

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"

namespace triglot::workbench {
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

std::string harmless(std::string_view text) {
    std::string shown;
    for (const char32_t code : utf8::decode(text)) {
        if (code == '\t') {
            shown.append(tab_width - utf8::width(shown) % tab_width, ' ');
        } else {
            const bool is_control = code >= 0x7F && code < 0xA0;
            utf8::append(shown, code < ' '   ? U'\u2400' + code
                                : is_control ? utf8::replacement_character
                                             : code);
        }
    }
    return shown;
}

std::string padded(std::string_view text, std::size_t width) {
    return std::string(text) + blanks_to_fill(text, width);
}

std::string right_aligned(std::string_view text, std::size_t width) {
    return blanks_to_fill(text, width) + std::string(text);
}

std::string clipped(std::string_view text, std::size_t width) {
    if (fitting(text, width) == text.size()) return std::string(text);
    return std::string(text.substr(0, fitting(text, width - 3))) + "...";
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

std::string paragraph(std::string_view text, std::size_t width) {
    std::string lines;
    for (const std::string& piece : wrapped(harmless(text), width)) lines += piece + "\n";
    return lines;
}

}  // namespace triglot::workbench
