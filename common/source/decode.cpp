#include "common/source/decode.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "common/source/error.hpp"

namespace triglot {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
constexpr char control_z = '\x1A';  // DOS editors end a file with it.

// Bytes 0x80 to 0x9F. The others mean the same as in Latin-1 and Unicode.
constexpr std::u32string_view windows_1252 = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

void append_character(std::string& text, char32_t code) {
    std::array<utf8proc_uint8_t, 4> bytes{};
    const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
    text.append(bytes.begin(), bytes.begin() + length);
}

enum class ByteOrder : std::uint8_t { NotUtf16, LittleEndian, BigEndian };

// Programs are mostly ASCII, so without a mark UTF-16 shows as a zero in every other byte.
ByteOrder byte_order(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE")) return ByteOrder::LittleEndian;
    if (bytes.starts_with("\xFE\xFF")) return ByteOrder::BigEndian;
    const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 2048);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t at = 0; at < 2 * units; ++at) zeros[at % 2] += bytes[at] == '\0' ? 1 : 0;
    if (zeros[1] > units / 3 && zeros[0] <= zeros[1] / 8) return ByteOrder::LittleEndian;
    if (zeros[0] > units / 3 && zeros[1] <= zeros[0] / 8) return ByteOrder::BigEndian;
    return ByteOrder::NotUtf16;
}

std::string from_utf16(std::string_view bytes, ByteOrder order) {
    const std::size_t high = order == ByteOrder::BigEndian ? 0 : 1;
    const auto unit = [&](std::size_t at) -> char32_t {
        if (at + 1 >= bytes.size()) return 0;
        return static_cast<std::uint8_t>(bytes[at + high]) << 8 |
               static_cast<std::uint8_t>(bytes[at + 1 - high]);
    };
    std::string text;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        char32_t code = unit(at);
        if ((code & 0xFC00) == 0xD800 && (unit(at + 2) & 0xFC00) == 0xDC00) {
            at += 2;
            code = 0x10000 + ((code & 0x3FF) << 10 | (unit(at) & 0x3FF));
        }
        append_character(text, (code & 0x1FF800) == 0xD800 ? U'\uFFFD' : code);
    }
    return text;
}

// Each byte that is not part of valid UTF-8 is read as Windows-1252, so a file that mixes both works too.
std::string from_bytes(std::string_view bytes) {
    std::string text;
    text.reserve(bytes.size());
    while (!bytes.empty()) {
        const auto ascii = std::find_if(bytes.begin(), bytes.end(), [](char byte) { return byte & 0x80; });
        text.append(bytes.begin(), ascii);
        bytes.remove_prefix(ascii - bytes.begin());
        if (bytes.empty()) break;
        utf8proc_int32_t code = 0;
        const auto* start = reinterpret_cast<const utf8proc_uint8_t*>(bytes.data());
        const auto length = utf8proc_iterate(start, static_cast<utf8proc_ssize_t>(bytes.size()), &code);
        if (length > 0) {
            text.append(bytes.substr(0, length));
        } else {
            append_character(text, *start < 0xA0 ? windows_1252[*start - 0x80] : *start);
        }
        bytes.remove_prefix(length > 0 ? length : 1);
    }
    return text;
}

void normalise_line_ends(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos) return;
    for (std::size_t at = kept; at < text.size(); ++at) {
        if (text.compare(at, 2, "\r\n") == 0) continue;
        text[kept++] = text[at] == '\r' ? '\n' : text[at];
    }
    text.resize(kept);
}

void require_text(std::string_view text, const std::string& name) {
    if (text.starts_with("{\\rtf1")) {
        throw Error(ErrorKind::File, name + " is rich text (RTF): save it again as plain text");
    }
    const std::size_t controls = std::ranges::count_if(text, [](char byte) {
        return (byte & 0xE0) == 0 && std::string_view("\a\b\t\n\v\f\x1B").find(byte) == std::string::npos;
    });
    if (controls > 2 && controls > text.size() / 50) {
        throw Error(ErrorKind::File, name + " is a binary file, not the text of a program");
    }
    if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
        const auto line = std::ranges::count(text.substr(0, zero), '\n') + 1;
        throw Error(ErrorKind::File,
                    name + " is binary or damaged: it has a zero byte on line " + std::to_string(line));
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

// The length of the unusual space that the text starts with, or 0.
std::size_t odd_space_length(std::string_view text) {
    if (text[0] != '\f' && (text[0] & 0x80) == 0) return 0;
    for (const std::string_view space : {"\f", "\u00A0", "\u2007", "\u202F", "\uFEFF"}) {
        if (text.starts_with(space)) return space.size();
    }
    return 0;
}

// The length of the string literal that the text starts with, or 0. A quotation mark that leads into
// a word does not close one: it is how some languages quote the next word.
std::size_t literal_length(std::string_view text) {
    if (text[0] != '"') return 0;
    for (std::size_t at = 1; at < text.size() && text[at] != '\n'; at += text[at] == '\\' ? 2 : 1) {
        if (text[at] != '"') continue;
        const bool closes =
            at + 1 == text.size() || std::string_view(" \t\n)]").find(text[at + 1]) != text.npos;
        return closes ? at + 1 : 0;
    }
    return 0;
}

bool has_odd_space_between_words(std::string_view text) {
    while (!text.empty()) {
        if (odd_space_length(text) != 0) return true;
        const std::size_t skipped = text[0] == '\\' ? 2 : std::max<std::size_t>(literal_length(text), 1);
        text.remove_prefix(std::min(skipped, text.size()));
    }
    return false;
}

}  // namespace

bool looks_like_utf16(std::string_view bytes) { return byte_order(bytes) != ByteOrder::NotUtf16; }

std::string decode_text(std::string_view bytes) {
    const ByteOrder order = byte_order(bytes);
    std::string text = order == ByteOrder::NotUtf16 ? from_bytes(bytes) : from_utf16(bytes, order);
    if (text.starts_with(byte_order_mark)) text.erase(0, byte_order_mark.size());
    normalise_line_ends(text);
    return text;
}

// A text whose only odd spaces are inside strings means them. Any other got them from a web page or a
// word processor, which did not spare its strings.
std::string with_plain_spaces(std::string text) {
    if (!has_odd_space_between_words(text)) return text;
    std::string plain;
    for (std::string_view rest = text; !rest.empty();) {
        const std::size_t length = odd_space_length(rest);
        plain += length == 0 ? rest[0] : ' ';
        rest.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return plain;
}

std::string decode_source(std::string_view bytes, const std::string& name) {
    std::string text = decode_text(bytes);
    const std::size_t last = text.find_last_not_of(std::string_view("\x1A\0\n ", 4));
    text.resize(std::min(text.find(control_z, last + 1), text.size()));
    require_text(text, name);
    text = without_captured_colours(std::move(text));
    if (text.starts_with("#!/") || text.starts_with("#! ")) text.erase(0, text.find('\n'));
    return with_plain_spaces(std::move(text));
}

}  // namespace triglot
