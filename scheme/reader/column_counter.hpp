// Finds the column of one offset after another, as a terminal would show it. The offsets only go forward,
// so the text is counted once.
#pragma once

#include <string_view>

#include "common/text/utf8.hpp"

namespace triglot::scheme {

class ColumnCounter {
public:
    explicit ColumnCounter(std::size_t line_start = 0) : offset_(line_start) {}

    // Returns whether it passed the end of a line.
    bool advance(std::string_view text, std::size_t target) {
        bool passed_line_end = false;
        while (offset_ < target) {
            const char32_t code = utf8::decode(text, offset_);
            passed_line_end |= code == '\n';
            column_ = code == '\n' ? 0 : code == '\t' ? column_ / 8 * 8 + 8 : column_ + utf8::width(code);
        }
        return passed_line_end;
    }
    std::size_t column() const { return column_; }

private:
    std::size_t offset_;
    std::size_t column_ = 0;
};

}  // namespace triglot::scheme
