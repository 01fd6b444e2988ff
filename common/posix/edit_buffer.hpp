// libedit's buffer, seen as lines. Places in it count characters.
#pragma once

#include <histedit.h>

#include <algorithm>
#include <string>

namespace triglot {

class EditBuffer {
public:
    explicit EditBuffer(EditLine* editor) : editor_(editor) {}

    std::wstring_view text() const { return {line().buffer, line().lastchar}; }
    std::size_t cursor() const { return static_cast<std::size_t>(line().cursor - line().buffer); }
    std::wstring_view before_cursor() const { return text().substr(0, cursor()); }

    std::size_t line_start(std::size_t place) const { return text().substr(0, place).rfind('\n') + 1; }
    std::size_t line_end(std::size_t place) const {
        return std::min(text().find('\n', place), text().size());
    }

    void move_to(std::size_t place) {
        el_cursor(editor_, static_cast<int>(place) - static_cast<int>(cursor()));
    }
    // These keep the column where they can, and return false if there is no such line.
    bool move_up() { return line_start(cursor()) > 0 && move_to_line_of(line_start(cursor()) - 1); }
    bool move_down() { return line_end(cursor()) < text().size() && move_to_line_of(line_end(cursor()) + 1); }

    bool insert(const std::wstring& more) {
        return more.empty() || el_winsertstr(editor_, more.c_str()) == 0;
    }
    // Ctrl-Y brings the text back.
    void cut(std::size_t begin, std::size_t end) {
        move_to(end);
        el_deletestr(editor_, static_cast<int>(end - begin));
    }

private:
    const LineInfoW& line() const { return *el_wline(editor_); }

    bool move_to_line_of(std::size_t place) {
        move_to(std::min(line_start(place) + cursor() - line_start(cursor()), line_end(place)));
        return true;
    }

    EditLine* editor_;
};

}  // namespace triglot
