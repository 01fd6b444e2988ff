// The read-eval-print loop, for any language. It gathers lines until the language says that an entry
// is whole, and hands the entry on to be run. An entry that starts with a comma is a command.
#pragma once

#include <functional>

#include "common/language/language.hpp"

namespace triglot {

// Where the lines come from: a pipe, a text, or a person with a line editor.
class LineSource {
public:
    virtual ~LineSource() = default;

    // One line or, from an editor, several. Nothing at the end. Ctrl-C throws an Error.
    virtual std::optional<std::string> read(const std::string& prompt, std::size_t indentation) = 0;
    virtual void remember(std::string_view /*entry*/) {}
    virtual bool is_typed() const { return false; }
};

// The host's input, which the program shares. It shows no prompts.
class PipedLines final : public LineSource {
public:
    explicit PipedLines(Host& host) : host_(host) {}
    std::optional<std::string> read(const std::string& prompt, std::size_t indentation) override;

private:
    Host& host_;
};

class GivenLines final : public LineSource {
public:
    explicit GivenLines(std::string_view text) : rest_(text) {}
    std::optional<std::string> read(const std::string& prompt, std::size_t indentation) override;

private:
    std::string_view rest_;
};

// What an editor needs to know about the text in it.
struct EntryShape {
    bool is_whole = true;
    std::vector<std::string> later_prompts;  // For the lines after the first.
    std::size_t indentation = 0;             // For one more line.
};

struct ReplCommand {
    std::string name;       // Without its comma.
    std::string arguments;  // As its help shows them.
    std::string help;
    std::function<void(std::string_view arguments)> run;  // May throw an Error.
    bool takes_entry = false;  // Its argument is code, which may go on over more lines.
};

struct ReplHooks {
    std::function<Language&()> language;  // It may change between entries.
    std::function<std::string_view()> prompt;
    std::function<void(std::string entry, std::uint32_t first_line)> run;
    std::function<bool(const Error&)> report;  // Returns whether the loop should go on.
    std::function<void()> after_entry;         // Whether or not the entry failed.
    std::vector<ReplCommand> commands;         // The loop adds ,help and ,quit.
    // The length of another interpreter's prompt at the start of a line, or 0. Pastes bring them.
    std::function<std::size_t(std::string_view line)> foreign_prompt_length = {};
};

class Repl {
public:
    explicit Repl(ReplHooks hooks);
    Repl(const Repl&) = delete;
    Repl& operator=(const Repl&) = delete;

    // Returns false if it ended before the lines did, on ,quit or because `report` said so.
    bool run(LineSource& lines);

    // The commands, or the names defined now, that start with `word`. In order.
    std::vector<std::string> completions(std::string_view word) const;
    // Of text that is being typed in answer to the present prompt.
    EntryShape shape_of(std::string_view text) const;

private:
    struct Entry {
        std::string text;
        std::uint32_t first_line = 0;
    };

    std::optional<Entry> read_entry(LineSource& lines);
    std::optional<std::string> next_line(LineSource& lines, const std::string& prompt,
                                         std::size_t indentation);
    std::optional<std::string> first_line(LineSource& lines, const std::string& prompt);
    bool remove_first_prompt(std::string& line) const;
    std::optional<std::string> code_in(std::string line) const;
    const ReplCommand* command_named(std::string_view name) const;
    void run_command(std::string_view text);
    void help(std::string_view name) const;
    template <class Step>
    void attempt(Step step);

    ReplHooks hooks_;
    std::deque<std::string> waiting_;  // The rest of a paste.
    bool copied_prompts_ = false;      // The paste is a transcript, with its prompts and its output.
    bool is_inside_entry_ = false;     // Its earlier lines have been handed over already.
    std::uint32_t lines_read_ = 0;
    bool ended_ = false;
};

}  // namespace triglot
