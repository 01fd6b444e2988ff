// Turns a program, as somebody's editor saved it, into the clean text that every reader expects.
// Line numbers and columns stay as the editor shows them.
#pragma once

#include <string>
#include <string_view>

#include "common/source/encoding.hpp"

namespace triglot {

// Decodes the bytes, blanks a `#!/...` line, and drops a DOS end-of-file mark and colour codes that were
// captured from a terminal. Throws an Error of kind File, which mentions `name`, if they are not text.
DecodedText decode_source(std::string_view bytes, const std::string& name, const Encoding& encoding);

// The same for what was typed, or has been decoded already. A file goes through read_source in host.hpp.
inline std::string decode_source(std::string_view text, const std::string& name) {
    return decode_source(text, name, {}).text;
}

}  // namespace triglot
