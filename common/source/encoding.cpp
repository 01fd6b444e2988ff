#include "common/source/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>
#include <optional>
#include <type_traits>

#include "common/source/error.hpp"
#include "common/text/utf8.hpp"

namespace triglot {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

bool has_utf16_mark(std::string_view bytes) {
    return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
}

using Converter = std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)>;

// Null if iconv does not know the encoding.
Converter converter_from(const std::string& encoding) {
    const iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    return {converter == reinterpret_cast<iconv_t>(-1) ? nullptr : converter, iconv_close};
}

struct Conversion {
    std::string text;                         // With a replacement character for each byte that does not fit.
    std::optional<std::size_t> first_misfit;  // An offset in that text.
};

Conversion convert(std::string_view bytes, const std::string& encoding) {
    const Converter converter = converter_from(encoding);
    if (!converter) throw Error(ErrorKind::File, "this system cannot read the encoding " + encoding);
    Conversion result;
    char* input = const_cast<char*>(bytes.data());  // iconv only reads it.
    std::size_t unread = bytes.size();
    for (bool is_done = false; !is_done;) {
        // A last call, with no input, gives any letter that was held back in case an accent followed.
        is_done = unread == 0;
        std::array<char, 4096> buffer;
        char* output = buffer.data();
        std::size_t room = buffer.size();
        const std::size_t count = iconv(converter.get(), is_done ? nullptr : &input, &unread, &output, &room);
        const bool is_misfit = !is_done && count == static_cast<std::size_t>(-1) && errno != E2BIG;
        result.text.append(buffer.data(), output);
        if (!is_misfit) continue;
        if (!result.first_misfit) result.first_misfit = result.text.size();
        utf8::append(result.text, utf8::replacement_character);
        const std::size_t skipped = std::min<std::size_t>(encoding == "UTF-16" ? 2 : 1, unread);
        input += skipped;
        unread -= skipped;
    }
    // glibc's iconv lets through numbers beyond the end of Unicode.
    if (!utf8::is_valid(result.text)) {
        result.text = utf8::encode(utf8::decode(result.text));
        result.first_misfit = result.text.find(utf8::encode(utf8::replacement_character));
    }
    return result;
}

std::string with_plain_line_ends(std::string text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos) return text;
    for (std::size_t at = kept; at < text.size(); ++at) {
        if (text.compare(at, 2, "\r\n") == 0) continue;
        text[kept++] = text[at] == '\r' ? '\n' : text[at];
    }
    text.resize(kept);
    return text;
}

std::string misfit_message(const Conversion& conversion, const std::string& name,
                           const std::string& encoding) {
    const std::string before = with_plain_line_ends(conversion.text.substr(0, *conversion.first_misfit));
    const auto line = std::ranges::count(before, '\n') + 1;
    const bool is_one_line = line == 1 && conversion.text.find('\n') >= conversion.text.size() - 1;
    return name + " is not valid " + encoding + (is_one_line ? "" : " on line " + std::to_string(line));
}

DecodedText decode_unnamed(std::string_view bytes, const std::string& name, const std::string& advice) {
    if (utf8::is_valid(bytes)) return {std::string(bytes)};
    const std::string marked = has_utf16_mark(bytes) ? "UTF-16" : bytes.starts_with(utf8_mark) ? "UTF-8" : "";
    if (marked.empty()) {
        return {convert(bytes, "WINDOWS-1252").text,
                "note: " + name + " is not UTF-8, so it was read as Windows-1252" +
                    (advice.empty() ? "" : "; if that is wrong, " + advice) + "\n"};
    }
    Conversion conversion = convert(bytes, marked);
    std::string warning;
    if (conversion.first_misfit) warning = "note: " + misfit_message(conversion, name, marked) + "\n";
    return {std::move(conversion.text), std::move(warning)};
}

DecodedText decode_named(std::string_view bytes, const std::string& name, const std::string& encoding) {
    Conversion conversion = convert(bytes, encoding);
    if (conversion.first_misfit) throw Error(ErrorKind::File, misfit_message(conversion, name, encoding));
    return {std::move(conversion.text)};
}

}  // namespace

DecodedText decode_text(std::string_view bytes, const std::string& name, const Encoding& encoding) {
    DecodedText decoded = encoding.name.empty() ? decode_unnamed(bytes, name, encoding.advice)
                                                : decode_named(bytes, name, encoding.name);
    if (decoded.text.starts_with(utf8_mark)) decoded.text.erase(0, utf8_mark.size());
    decoded.text = with_plain_line_ends(std::move(decoded.text));
    return decoded;
}

bool is_known_encoding(const std::string& name) { return !name.empty() && converter_from(name) != nullptr; }

bool can_decode_by_lines(std::string_view start, const Encoding& encoding) {
    return encoding.name.empty() ? !has_utf16_mark(start) : convert("\n", encoding.name).text == "\n";
}

}  // namespace triglot
