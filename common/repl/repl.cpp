#include "common/repl/repl.hpp"

#include "common/host/host.hpp"
#include "common/repl/help.hpp"
#include "common/source/decode.hpp"
#include "common/text/lines.hpp"
#include "common/text/suggest.hpp"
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

bool is_command(std::string_view entry) { return trim(entry).starts_with(','); }

std::string next_prompt(std::string_view first_prompt, const EntryScanner& scanner) {
    const std::string prompt = scanner.prompt();
    return prompt.empty() ? std::string(utf8::width(first_prompt), ' ') : prompt;
}

}  // namespace

std::optional<std::string> PipedLines::read(const std::string& /*prompt*/, std::size_t /*indentation*/) {
    return host_.read_line();
}

std::optional<std::string> GivenLines::read(const std::string& /*prompt*/, std::size_t /*indentation*/) {
    if (rest_.empty()) return std::nullopt;
    return std::string(take_line(rest_));
}

Repl::Repl(ReplHooks hooks) : hooks_(std::move(hooks)) {
    hooks_.commands.insert(hooks_.commands.begin(),
                           {"help", "[NAME]", "list these commands, or describe a built-in name",
                            [this](std::string_view name) { help(name); }});
    hooks_.commands.push_back(
        {"quit", "", "leave, as Ctrl-D does", [this](std::string_view) { ended_ = true; }});
}

template <class Step>
void Repl::attempt(Step step) {
    try {
        step();
    } catch (const Error& error) {
        if (error.kind == ErrorKind::Interrupted) waiting_.clear();
        if (!hooks_.report(error)) ended_ = true;
    }
}

bool Repl::run(LineSource& lines) {
    waiting_.clear();
    lines_read_ = 0;
    for (ended_ = false; !ended_;) {
        std::optional<Entry> entry;
        try {
            entry = read_entry(lines);
        } catch (const Error& error) {
            waiting_.clear();
            if (lines.is_typed() && error.kind == ErrorKind::Interrupted) continue;
            // Only a person can do better with the next line.
            ended_ = !hooks_.report(error) || !lines.is_typed() || !error.catchable();
            continue;
        }
        if (!entry) return true;
        lines.remember(trim_end(entry->text));
        attempt([&] {
            if (is_command(entry->text)) return run_command(trim(entry->text).substr(1));
            hooks_.run(std::move(entry->text), entry->first_line);
        });
        if (hooks_.after_entry) attempt(hooks_.after_entry);
    }
    return false;
}

std::optional<std::string> Repl::next_line(LineSource& lines, const std::string& prompt,
                                           std::size_t indentation) {
    if (waiting_.empty()) {
        const auto given = lines.read(prompt, indentation);
        if (!given) return std::nullopt;
        std::string text = decode_source(*given, "the input");
        if (!text.ends_with('\n')) text += '\n';
        for (std::string_view rest = text; !rest.empty();) waiting_.emplace_back(take_line(rest));
    }
    std::string line = std::move(waiting_.front());
    waiting_.pop_front();
    ++lines_read_;
    return line;
}

bool Repl::remove_first_prompt(std::string& line) const {
    if (remove_prompt(line, hooks_.prompt())) return true;
    const std::size_t length = hooks_.foreign_prompt_length ? hooks_.foreign_prompt_length(line) : 0;
    line.erase(0, length);
    return length > 0;
}

std::optional<std::string> Repl::first_line(LineSource& lines, const std::string& prompt) {
    for (;;) {
        if (waiting_.empty()) copied_prompts_ = false;
        auto line = next_line(lines, prompt, 0);
        if (!line) return std::nullopt;
        const bool had_prompt = remove_first_prompt(*line);
        const bool is_copied_output = copied_prompts_ && !had_prompt;
        copied_prompts_ = copied_prompts_ || had_prompt;
        if (!is_copied_output && !trim(*line).empty()) return line;
    }
}

std::optional<Repl::Entry> Repl::read_entry(LineSource& lines) {
    is_inside_entry_ = false;
    auto line = first_line(lines, std::string(hooks_.prompt()));
    if (!line) return std::nullopt;
    const Language& language = hooks_.language();
    Entry entry{*line, lines_read_};
    line = code_in(*line);
    const auto scanner = line ? language.scan_entry() : nullptr;
    while (scanner && !scanner->add_line(*line)) {
        is_inside_entry_ = true;
        const std::string prompt = next_prompt(hooks_.prompt(), *scanner);
        line = next_line(lines, prompt, lines.is_typed() ? scanner->indentation() : 0);
        if (!line) break;  // Running what there is will say what it lacks.
        if (copied_prompts_) remove_prompt(*line, prompt);
        entry.text += *line;
    }
    return entry;
}

EntryShape Repl::shape_of(std::string_view text) const {
    EntryShape shape;
    if (is_inside_entry_) return shape;
    const Language& language = hooks_.language();
    const std::string lines = std::string(text) + '\n';
    std::unique_ptr<EntryScanner> scanner;
    for (std::string_view rest = lines; !rest.empty();) {
        std::string line(take_line(rest));
        if (!scanner) {
            // Only running can tell the entries apart in a transcript, or after a command such as ,lang.
            const std::optional<std::string> code = code_in(line);
            if (!code || remove_first_prompt(line)) return shape;
            line = *code;
            scanner = language.scan_entry();
        }
        if (scanner && scanner->add_line(line)) scanner = nullptr;
        shape.later_prompts.push_back(scanner ? next_prompt(hooks_.prompt(), *scanner)
                                              : std::string(hooks_.prompt()));
    }
    shape.is_whole = !scanner;
    shape.indentation = scanner ? scanner->indentation() : 0;
    return shape;
}

// An entry's first line, with spaces in place of any command. Nothing if that command takes no code.
std::optional<std::string> Repl::code_in(std::string line) const {
    if (!is_command(line)) return line;
    std::string_view text = trim(line).substr(1);
    const std::string_view name = take_word(text);
    const ReplCommand* command = command_named(utf8::to_lower(name));
    if (command == nullptr || !command->takes_entry) return std::nullopt;
    std::fill_n(line.begin(), name.data() + name.size() - line.data(), ' ');
    return line;
}

const ReplCommand* Repl::command_named(std::string_view name) const {
    const auto command = std::ranges::find(hooks_.commands, name, &ReplCommand::name);
    return command == hooks_.commands.end() ? nullptr : &*command;
}

void Repl::run_command(std::string_view text) {
    const std::string name = utf8::to_lower(take_word(text));
    if (const ReplCommand* command = command_named(name)) return command->run(text);

    Suggester suggester(name);
    for (const ReplCommand& other : hooks_.commands) suggester.consider(other.name);
    throw Error(ErrorKind::Other, "there is no command ," + name)
        .with_note(suggester.best() ? "did you mean ," + *suggester.best() + "?"
                                    : ",help lists the commands");
}

void Repl::help(std::string_view name) const {
    const Language& language = hooks_.language();
    language.interpreter().host().write(
        name.empty() || name.starts_with(',') ? help_on_commands(hooks_.commands) : help_on(name, language));
}

std::vector<std::string> Repl::completions(std::string_view word) const {
    std::vector<std::string> names;
    if (word.starts_with(',')) {
        for (const ReplCommand& command : hooks_.commands) names.push_back("," + command.name);
    } else {
        names = hooks_.language().names();
    }
    const std::string wanted = utf8::to_lower(word);
    std::erase_if(names, [&](const std::string& name) { return !utf8::to_lower(name).starts_with(wanted); });
    std::ranges::sort(names);
    names.erase(std::unique(names.begin(), names.end()), names.end());
    return names;
}

}  // namespace triglot
