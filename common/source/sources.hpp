// Every text that an interpreter has read, kept so that a Span can be turned into a file, a line
// and a column when somebody needs them.
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "common/source/span.hpp"

namespace triglot {

enum class Origin : std::uint8_t {
    File,
    Prompt,   // Typed, piped to the REPL, or given with -e.
    Library,  // Built into triglot. Errors point past it, at the user's own code.
};

class Source {
public:
    Source(std::string name, std::string text, Origin origin, std::uint32_t base, std::uint32_t first_line);
    Source(std::string name, std::string_view lasting_text, std::uint32_t base);
    Source(const Source&) = delete;
    Source& operator=(const Source&) = delete;

    const std::string& name() const { return name_; }
    std::string_view text() const { return text_; }  // Valid UTF-8, with lines that end in \n.
    Origin origin() const { return origin_; }

    // From byte offsets in text() to a span, and back.
    Span span(std::size_t begin, std::size_t end) const {
        return {base_ + static_cast<std::uint32_t>(begin), base_ + static_cast<std::uint32_t>(end)};
    }
    std::size_t offset(Span span) const { return span.begin - base_; }
    bool contains(Span span) const { return span.begin >= base_ && span.begin <= base_ + text_.size(); }

private:
    friend class Sources;

    std::string name_;
    std::string storage_;
    std::string_view text_;
    Origin origin_;
    std::uint32_t base_;
    std::uint32_t first_line_ = 1;
    mutable std::vector<std::uint32_t> line_starts_;  // Found when first needed.
};

struct Location {
    const Source* source = nullptr;  // Null if the span is not known.
    std::uint32_t line = 0;          // From 1.
    std::uint32_t column = 0;        // From 1, in characters.
    std::string_view line_text;      // Without its newline.
    std::size_t offset_in_line = 0;  // In bytes.
};

class Sources {
public:
    // `text` must be clean already: see decode_source.
    const Source& add(std::string name, std::string text, Origin origin, std::uint32_t first_line = 1);
    // Does not copy the text, which must outlive the interpreter.
    const Source& add_library(std::string name, std::string_view text);

    const Source* find(Span span) const;
    Location locate(Span span) const;
    std::string_view text(Span span) const;
    bool is_users(Span span) const;  // Known, and not in the library.

private:
    std::uint32_t reserve(std::size_t bytes);

    std::deque<Source> sources_;
    std::uint32_t next_base_ = 1;
};

}  // namespace triglot
