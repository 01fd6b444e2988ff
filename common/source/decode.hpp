// Turns a file, as somebody's editor saved it, into the clean text that every reader expects:
// valid UTF-8 with lines that end in \n. Line numbers and columns stay as the editor shows them.
#pragma once

#include <string>
#include <string_view>

namespace triglot {

// Accepts UTF-8, UTF-16, Latin-1 and Windows-1252, with or without a byte-order mark, and any line ends.
// Form feeds and non-breaking spaces between words become spaces, and a `#!/...` line becomes blank.
// Throws an Error of kind File, which mentions `name`, if the bytes are not text.
std::string decode_source(std::string_view bytes, const std::string& name);

// Only the encoding and the line ends, for data, whose every character counts. It never fails.
std::string decode_text(std::string_view bytes);

// Only the spaces, for text that is decoded already.
std::string with_plain_spaces(std::string text);

// Whether the text starts as UTF-16 does, which cannot be split into lines before it is decoded.
bool looks_like_utf16(std::string_view bytes);

}  // namespace triglot
