#include "common/posix/entry_display.hpp"

#include <algorithm>
#include <utility>

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"

namespace triglot {
namespace {

constexpr const char* erase_rest_of_row = "\x1B[K";
constexpr const char* erase_rest_of_screen = "\x1B[J";

enum class Direction : char { Up = 'A', Down = 'B', Right = 'C' };

std::string move_cursor(Direction direction, std::size_t steps) {
    return steps == 0 ? "" : "\x1B[" + std::to_string(steps) + static_cast<char>(direction);
}

// A control character must not reach the terminal as itself.
std::u32string appearance(char32_t code, std::size_t column) {
    if (code == '\t') return std::u32string(tab_width - column % tab_width, ' ');
    if (code < ' ' || code == 0x7F) return {'^', code ^ 0x40};
    return {code >= 0x80 && code < 0xA0 ? utf8::replacement_character : code};
}

}  // namespace

EntryDisplay::Layout EntryDisplay::lay_out(const EntryView& view, std::size_t columns) {
    Layout layout;
    std::size_t column = 0;
    const auto make_room = [&](std::size_t width) {
        if (column + width <= columns) return;
        layout.rows.back().text.append(columns - std::min(column, columns), ' ');
        layout.rows.back().wraps = true;
        layout.rows.emplace_back();
        column = 0;
    };
    const auto put = [&](std::u32string_view codes) {
        for (const char32_t code : codes) {
            make_room(utf8::width(code));
            utf8::append(layout.rows.back().text, code);
            column += utf8::width(code);
        }
    };
    std::size_t lines = 0;
    const auto start_line = [&] {
        layout.rows.emplace_back();
        column = 0;
        if (lines < view.prompts.size()) put(utf8::decode(view.prompts[lines++]));
    };

    start_line();
    for (std::size_t index = 0; index <= view.text.size(); ++index) {
        const bool is_end = index == view.text.size();
        const char32_t code = is_end ? '\n' : view.text[index];
        // The end of a line takes a column too, for the cursor to stand in.
        make_room(code < ' ' ? 1 : utf8::width(code));
        if (index == view.cursor) {
            layout.cursor_row = layout.rows.size() - 1;
            layout.cursor_column = column;
        }
        if (code != '\n') {
            put(appearance(code, column));
        } else if (!is_end) {
            start_line();
        }
    }
    return layout;
}

std::string EntryDisplay::move_to_row(std::size_t row) {
    const std::size_t from = std::exchange(cursor_row_, row);
    return "\r" +
           (row < from ? move_cursor(Direction::Up, from - row) : move_cursor(Direction::Down, row - from));
}

std::string EntryDisplay::draw(EntryView view, ScreenSize size, bool shows_all) {
    if (size != size_ && !shown_.empty()) {
        // The terminal has wrapped the lines again.
        const std::size_t row = lay_out(view_, size.columns).cursor_row;
        cursor_row_ = row - std::min(row, rows_hidden_above_);
        shown_.clear();
    }
    view_ = std::move(view);
    size_ = size;
    auto [rows, cursor_row, cursor_column] = lay_out(view_, size.columns);

    const std::size_t height = shows_all ? rows.size() : std::min(rows.size(), size.rows);
    rows_hidden_above_ = std::clamp(rows_hidden_above_, cursor_row + 1 - std::min(cursor_row + 1, height),
                                    std::min(cursor_row, rows.size() - height));
    rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(rows_hidden_above_));
    rows.resize(height);

    std::string output;
    if (rows != shown_) {
        // Only writing a row makes the next one, so a longer entry is drawn from its old last row.
        std::size_t first = 0;
        while (first + 1 < std::min(height, shown_.size()) && rows[first] == shown_[first]) ++first;
        output = move_to_row(first);
        for (std::size_t row = first; row + 1 < height; ++row) {
            // Letting the terminal wrap keeps a long line in one piece when it is copied.
            output += rows[row].text + (rows[row].wraps ? " \r" : erase_rest_of_row + std::string("\r\n"));
        }
        output += rows.back().text + (rows.back().wraps ? "" : erase_rest_of_screen);
        cursor_row_ = height - 1;
        shown_ = std::move(rows);
    }
    return output + move_to_row(cursor_row - rows_hidden_above_) +
           move_cursor(Direction::Right, cursor_column);
}

std::string EntryDisplay::update(EntryView view, ScreenSize size) {
    return draw(std::move(view), size, false);
}

std::string EntryDisplay::finish(EntryView view, ScreenSize size) {
    view.cursor = view.text.size();
    std::string output = draw(std::move(view), size, true);
    forget();
    return output;
}

}  // namespace triglot
