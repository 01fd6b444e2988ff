// Turns bytes into valid UTF-8 with lines that end in \n. The converting is iconv's.
//
// Nothing here guesses. Unless the user names an encoding, text is UTF-8, or UTF-16 if it starts with
// that encoding's byte-order mark. Text that is neither is read as Windows-1252, which includes Latin-1.
// Any bytes pass for that, Cyrillic too, so it comes with a warning.
#pragma once

#include <string>
#include <string_view>

namespace triglot {

struct Encoding {
    std::string name = {};    // One of iconv's, such as "CP1251". Empty for the rule above.
    std::string advice = {};  // How this client's user names one, such as "give --encoding NAME".
};

struct DecodedText {
    std::string text;
    std::string warning = {};  // A line for the user, if the text may not be what its author wrote.
};

// Throws an Error of kind File if the bytes do not fit an encoding that was named, and never otherwise.
// Messages call the text `name`.
DecodedText decode_text(std::string_view bytes, const std::string& name = {}, const Encoding& encoding = {});

bool is_known_encoding(const std::string& name);

// Whether text that starts so can be cut into lines first, and each line decoded. UTF-16 cannot.
bool can_decode_by_lines(std::string_view start, const Encoding& encoding);

}  // namespace triglot
