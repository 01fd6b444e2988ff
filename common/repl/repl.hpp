// The driver of the read-eval-print loop, for any language. It gathers lines until the language says
// that they make a whole entry, and tells its client which prompt to show.
//
// It never waits, so it suits a web page as well as a terminal. The client gives it text when there is
// some, and takes the entries that are ready:
//
//     repl.add_input(line);
//     while (const auto entry = repl.next_entry()) run(*entry);
//     show(repl.prompt());
//
// Entries come one at a time because running one, such as ",lang logo", may change how the next is read.
//
// People paste transcripts, so a prompt at the start of a line is dropped. If several lines come at once
// and one has a prompt, those after it that have none are taken to be its answers, and are dropped too.
#pragma once

#include <deque>

#include "common/language/descriptor.hpp"
#include "common/repl/commands.hpp"

namespace triglot {

// What an editor needs to know about the text in it.
struct EntryShape {
    bool is_whole = true;
    std::vector<std::string> later_prompts;  // For the lines after the first.
    std::size_t indentation = 0;             // For one more line.
};

// Comes before the language's prompt while the debugger is open.
inline constexpr std::string_view debug_prompt_mark = "debug ";

class Repl {
public:
    struct Entry {
        std::string text;
        std::uint32_t first_line = 1;  // Counted over all the input.
    };

    // The table must outlive the driver. Give it a language before any input.
    Repl(const CommandTable& commands, std::function<bool()> is_debugging)
        : commands_(commands), is_debugging_(std::move(is_debugging)) {}
    void set_language(const Descriptor& descriptor, const Language& language);

    // One line or several, with or without the last newline. Throws an Error if it is not text.
    void add_input(std::string_view text);
    std::optional<Entry> next_entry();
    // At the end of the input, an entry that is not whole. Running it will say what it lacks.
    std::optional<Entry> take_unfinished_entry();
    void drop_input();  // All that has not been taken yet, as after Ctrl-C.
    void restart();     // The same, and lines are counted from 1 again.

    // For the next line.
    bool is_inside_entry() const { return scanner_ != nullptr; }
    std::string prompt() const { return prompt_after(scanner_.get()); }
    std::size_t indentation() const { return is_inside_entry() ? scanner_->indentation() : 0; }

    // Of text that is being typed in answer to the present prompt.
    EntryShape shape_of(std::string_view text) const;

private:
    void start_entry(std::string line);
    void continue_entry(std::string line);
    bool remove_first_prompt(std::string& line) const;
    std::optional<std::string> code_in(std::string line) const;
    std::string prompt_after(const EntryScanner* scanner) const;

    const CommandTable& commands_;
    std::function<bool()> is_debugging_;
    const Descriptor* descriptor_ = nullptr;
    const Language* language_ = nullptr;

    std::deque<std::string> waiting_;  // Lines that have not been looked at yet.
    std::uint32_t lines_read_ = 0;
    bool is_transcript_ = false;             // The lines that came together had a prompt among them.
    std::optional<Entry> entry_;             // So far.
    std::unique_ptr<EntryScanner> scanner_;  // Null unless that entry needs more lines.
};

}  // namespace triglot
