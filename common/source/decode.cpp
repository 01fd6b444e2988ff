#include "common/source/decode.hpp"

#include <algorithm>

#include "common/source/error.hpp"

namespace triglot {
namespace {

constexpr char control_z = '\x1A';  // DOS editors end a file with it.

// Unmarked UTF-16 is full of zero bytes, so it is refused as binary. Its first character shows what it is.
Error binary_file(std::string message, std::string_view text, const Encoding& encoding) {
    Error error(ErrorKind::File, std::move(message));
    const bool starts_as_utf16 = text.size() >= 2 && (text[0] == '\0') != (text[1] == '\0');
    if (starts_as_utf16 && !encoding.advice.empty()) {
        error.notes.push_back({std::string("if it is ") + (text[0] == '\0' ? "UTF-16BE" : "UTF-16LE") +
                               " with no byte-order mark, " + encoding.advice});
    }
    return error;
}

void require_text(std::string_view text, const std::string& name, const Encoding& encoding) {
    if (text.starts_with("{\\rtf1")) {
        throw Error(ErrorKind::File, name + " is rich text (RTF): save it again as plain text");
    }
    const std::size_t controls = std::ranges::count_if(text, [](char byte) {
        return (byte & 0xE0) == 0 && std::string_view("\a\b\t\n\v\f\x1B").find(byte) == std::string::npos;
    });
    if (controls > 2 && controls > text.size() / 50) {
        throw binary_file(name + " is a binary file, not the text of a program", text, encoding);
    }
    if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
        const auto line = std::ranges::count(text.substr(0, zero), '\n') + 1;
        throw binary_file(name + " is binary or damaged: it has a zero byte on line " + std::to_string(line),
                          text, encoding);
    }
}

// A line that starts with a colour code was captured from a terminal. Elsewhere one may be meant.
std::string without_captured_colours(std::string text) {
    if (!text.starts_with("\x1B[") && text.find("\n\x1B[") == std::string::npos) return text;
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::size_t end =
            text.compare(at, 2, "\x1B[") == 0 ? text.find_first_not_of("0123456789;", at + 2) : text.npos;
        if (end != text.npos && text[end] == 'm') {
            at = end;
        } else {
            plain += text[at];
        }
    }
    return plain;
}

}  // namespace

DecodedText decode_source(std::string_view bytes, const std::string& name, const Encoding& encoding) {
    DecodedText decoded = decode_text(bytes, name, encoding);
    std::string& text = decoded.text;
    const std::size_t last = text.find_last_not_of(std::string_view("\x1A\0\n ", 4));
    text.resize(std::min(text.find(control_z, last + 1), text.size()));
    require_text(text, name, encoding);
    text = without_captured_colours(std::move(text));
    if (text.starts_with("#!/") || text.starts_with("#! ")) text.erase(0, text.find('\n'));
    return decoded;
}

}  // namespace triglot
