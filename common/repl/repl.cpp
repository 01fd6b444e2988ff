#include "common/repl/repl.hpp"

#include <algorithm>
#include <utility>

#include "common/source/decode.hpp"
#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"

namespace triglot {
namespace {

bool remove_prompt(std::string& line, std::string_view prompt) {
    const std::size_t start = line.find_first_not_of(" \t");
    if (trim(prompt).empty() || start == std::string::npos ||
        line.compare(start, prompt.size(), prompt) != 0) {
        return false;
    }
    line.erase(0, start + prompt.size());
    return true;
}

}  // namespace

void Repl::set_language(const Descriptor& descriptor, const Language& language) {
    descriptor_ = &descriptor;
    language_ = &language;
}

void Repl::add_input(std::string_view text) {
    std::string lines = decode_source(text, "the input");
    if (!lines.ends_with('\n')) lines += '\n';
    if (waiting_.empty() && !is_inside_entry()) is_transcript_ = false;
    for (std::string_view rest = lines; !rest.empty();) waiting_.emplace_back(take_line(rest));
}

std::optional<Repl::Entry> Repl::next_entry() {
    while (!waiting_.empty()) {
        std::string line = std::move(waiting_.front());
        waiting_.pop_front();
        ++lines_read_;
        if (is_inside_entry()) {
            continue_entry(std::move(line));
        } else {
            start_entry(std::move(line));
        }
        if (entry_ && !is_inside_entry()) return std::exchange(entry_, std::nullopt);
    }
    return std::nullopt;
}

void Repl::start_entry(std::string line) {
    const bool had_prompt = remove_first_prompt(line);
    const bool is_pasted_answer = is_transcript_ && !had_prompt;
    is_transcript_ = is_transcript_ || had_prompt;
    if (is_pasted_answer || trim(line).empty()) return;

    entry_ = Entry{line, lines_read_};
    const std::optional<std::string> code = code_in(std::move(line));
    scanner_ = code ? language_->scan_entry() : nullptr;
    if (scanner_ && scanner_->add_line(*code)) scanner_ = nullptr;
}

void Repl::continue_entry(std::string line) {
    if (is_transcript_) remove_prompt(line, prompt());
    entry_->text += line;
    if (scanner_->add_line(line)) scanner_ = nullptr;
}

std::optional<Repl::Entry> Repl::take_unfinished_entry() {
    scanner_ = nullptr;
    return std::exchange(entry_, std::nullopt);
}

void Repl::drop_input() {
    waiting_.clear();
    take_unfinished_entry();
}

void Repl::restart() {
    drop_input();
    lines_read_ = 0;
}

EntryShape Repl::shape_of(std::string_view text) const {
    EntryShape shape;
    if (is_inside_entry()) return shape;
    const std::string lines = std::string(text) + '\n';
    std::unique_ptr<EntryScanner> scanner;
    for (std::string_view rest = lines; !rest.empty();) {
        std::string line(take_line(rest));
        if (!scanner) {
            // Only running can tell the entries apart in a transcript, or after a command such as ,lang.
            const std::optional<std::string> code = code_in(line);
            if (!code || remove_first_prompt(line)) return shape;
            line = *code;
            scanner = language_->scan_entry();
        }
        if (scanner && scanner->add_line(line)) scanner = nullptr;
        shape.later_prompts.push_back(prompt_after(scanner.get()));
    }
    shape.is_whole = !scanner;
    shape.indentation = scanner ? scanner->indentation() : 0;
    return shape;
}

bool Repl::remove_first_prompt(std::string& line) const {
    if (remove_prompt(line, descriptor_->prompt) ||
        remove_prompt(line, std::string(debug_prompt_mark) + std::string(descriptor_->prompt)))
        return true;
    const auto foreign_length = descriptor_->foreign_prompt_length;
    const std::size_t length = foreign_length != nullptr ? foreign_length(line) : 0;
    line.erase(0, length);
    return length > 0;
}

// An entry's first line, with spaces in place of any command. Nothing if that command takes no code.
std::optional<std::string> Repl::code_in(std::string line) const {
    if (!is_command(line)) return line;
    std::string_view text = trim(line).substr(1);
    const std::string_view name = take_word(text);
    const Command* command = commands_.find(name);
    if (command == nullptr || !command->takes_entry()) return std::nullopt;
    std::fill_n(line.begin(), name.data() + name.size() - line.data(), ' ');
    return line;
}

// With no scanner, the next line starts an entry.
std::string Repl::prompt_after(const EntryScanner* scanner) const {
    std::string first =
        std::string(is_debugging_() ? debug_prompt_mark : "") + std::string(descriptor_->prompt);
    if (scanner == nullptr) return first;
    const std::string own = scanner->prompt();
    return own.empty() ? std::string(utf8::width(first), ' ') : own;
}

}  // namespace triglot
