// Every text that an interpreter has read, kept so that a Span can be turned into a file, a line
// and a column when somebody needs them.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "common/source/span.hpp"

namespace triglot {

enum class Origin : std::uint8_t {
    File,
    Prompt,   // Typed, piped to the REPL, or given with -e.
    Library,  // Built into triglot. Errors point past it, at the user's own code.
};

class Source {
public:
    // It keeps neither the name nor the text alive: see Sources.
    Source(const std::string& name, std::string_view text, Origin origin, std::uint32_t base,
           std::uint32_t first_line)
        : name_(name), text_(text), base_(base), first_line_(first_line), origin_(origin) {}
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

    // A long session has one of these for each entry, so they are kept small.
    const std::string& name_;
    std::string_view text_;
    mutable const std::uint32_t* line_starts_ = nullptr;  // Found when first needed.
    mutable std::uint32_t lines_ = 0;
    std::uint32_t base_;
    std::uint32_t first_line_;
    Origin origin_;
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
    Sources();
    ~Sources();

    // `text` must be clean already: see decode_source.
    const Source& add(const std::string& name, std::string_view text, Origin origin,
                      std::uint32_t first_line = 1);
    // Does not copy the text, which must outlive the interpreter.
    const Source& add_library(const std::string& name, std::string_view text);

    const Source* find(Span span) const;
    const Source* find_if(const std::function<bool(const Source&)>& test) const;  // The newest, or null.
    Location locate(Span span) const;
    std::string_view text(Span span) const;
    bool is_users(Span span) const;  // Known, and not in the library.

private:
    struct Storage;

    Storage& storage();
    const Source& enter(const std::string& name, std::string_view lasting_text, Origin origin,
                        std::uint32_t first_line);
    std::span<const std::uint32_t> line_starts(const Source& source) const;

    std::unique_ptr<Storage> storage_;  // Null until there is a source.
    std::uint32_t next_base_ = 1;
};

}  // namespace triglot
