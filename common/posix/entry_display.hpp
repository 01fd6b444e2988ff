// Draws the entry that is being edited, with a prompt before each of its lines.
//
// libedit can show only one prompt, and loses its place in an entry taller than the terminal.
#pragma once

#include <string>
#include <vector>

namespace triglot {

struct EntryView {
    std::wstring text;
    std::size_t cursor = 0;
    std::vector<std::string> prompts;  // One for each line; a line past the last has none.
};

struct ScreenSize {
    std::size_t columns = 80;
    std::size_t rows = 24;
    bool operator==(const ScreenSize&) const = default;
};

// `update` and `finish` return what to send to the terminal.
class EntryDisplay {
public:
    // A tall entry shows the part around its cursor.
    std::string update(EntryView view, ScreenSize size);
    // Shows the whole entry and leaves the cursor at its end. The next update starts a new one.
    std::string finish(EntryView view, ScreenSize size);
    // Something else has written to the terminal, so the next update starts where its cursor is.
    void forget() { *this = {}; }

    ScreenSize size() const { return size_; }

private:
    struct Row {
        std::string text;
        bool wraps = false;  // It is full, and its line goes on in the next row.
        bool operator==(const Row&) const = default;
    };
    struct Layout {
        std::vector<Row> rows;
        std::size_t cursor_row = 0;
        std::size_t cursor_column = 0;
    };

    static Layout lay_out(const EntryView& view, std::size_t columns);
    std::string draw(EntryView view, ScreenSize size, bool shows_all);
    std::string move_to_row(std::size_t row);

    EntryView view_;
    ScreenSize size_;
    std::vector<Row> shown_;
    std::size_t rows_hidden_above_ = 0;
    std::size_t cursor_row_ = 0;  // Among those shown.
};

}  // namespace triglot
