#include "workbench/cli/transcript.hpp"

#include "common/repl/repl.hpp"
#include "common/text/lines.hpp"

namespace triglot::workbench {
namespace {

std::size_t indentation_of(std::string_view line) {
    return std::min(line.find_first_not_of(" \t"), line.size());
}

// The arguments, if the line is a shell command that starts triglot.
std::optional<std::vector<std::string>> arguments_in(std::string_view line) {
    if (take_word(line) != "$") return std::nullopt;
    const std::string_view program = take_word(line);
    if (program != "triglot" && !program.ends_with("/triglot") && program != "scripts/run")
        return std::nullopt;
    std::vector<std::string> arguments;
    while (!line.empty() && line[0] != '#') arguments.emplace_back(take_word(line));
    return arguments;
}

// Removes up to so many of Markdown's quotation marks, `>`, and says how many it found.
std::size_t remove_quotation_marks(std::string_view& line, std::size_t most,
                                   std::size_t deepest_indentation = SIZE_MAX) {
    std::size_t count = 0;
    for (; count < most; ++count) {
        const std::size_t indentation = indentation_of(line);
        if (indentation > deepest_indentation || !line.substr(indentation).starts_with('>')) break;
        line.remove_prefix(indentation + 1);
        if (line.starts_with(' ')) line.remove_prefix(1);
    }
    return count;
}

// Removes the marker of a list item, such as `-` or `12.`, and says whether there was one.
bool remove_list_marker(std::string_view& line) {
    const std::string_view text = line.substr(indentation_of(line));
    const std::size_t digits = std::min(text.find_first_not_of("0123456789"), text.size());
    const std::string_view rest = text.substr(digits);
    const std::string_view marks = digits == 0 ? "-+*" : ".)";
    if (rest.size() < 2 || marks.find(rest[0]) == marks.npos || indentation_of(rest.substr(1)) == 0)
        return false;
    line = rest.substr(2);
    return true;
}

// Follows the lines of a document, to tell code from prose. In plain text all but the fences may be code.
class CodeFinder {
public:
    explicit CodeFinder(bool is_markdown) : is_markdown_(is_markdown) {}

    // The line without the marks of any quotation that it is in. Nothing if it is not code.
    std::optional<std::string_view> code_in(std::string_view line) {
        if (!fence_.empty()) {
            std::string_view code = line;
            if (remove_quotation_marks(code, quotations_) == quotations_) return fenced(code);
            close_fence();  // It ends with its quotation.
        }
        if (opens_fence(line)) return std::nullopt;
        if (!is_markdown_) return line;
        // A mark that is indented further is code, such as Logo's prompt.
        remove_quotation_marks(line, SIZE_MAX, /*deepest_indentation=*/3);
        if (line.starts_with("    ") || line.starts_with('\t')) return line;
        return std::nullopt;
    }

    // The first word after the open fence, as in ```scheme or ``` {.scheme}.
    std::string_view label() const {
        const std::string_view words =
            labels_.substr(std::min(labels_.find_first_not_of(" \t{."), labels_.size()));
        return words.substr(0, words.find_first_of(" \t,}"));
    }

private:
    bool opens_fence(std::string_view line) {
        quotations_ = remove_quotation_marks(line, SIZE_MAX);
        while (is_markdown_ && remove_list_marker(line))
            quotations_ += remove_quotation_marks(line, SIZE_MAX);
        const std::string_view text = trim(line);
        // In plain text, a row of tildes is more likely to be part of an answer.
        if (!text.starts_with("```") && !(is_markdown_ && text.starts_with("~~~"))) return false;
        fence_ = text.substr(0, text.find_first_not_of(text[0]));
        labels_ = text.substr(fence_.size());
        return true;
    }
    std::optional<std::string_view> fenced(std::string_view line) {
        const std::string_view text = trim(line);
        const bool closes = text.starts_with(fence_) && text.find_first_not_of(fence_[0]) == text.npos;
        if (closes) close_fence();
        if (closes || labels_.find("no-check") != labels_.npos) return std::nullopt;
        return line;
    }
    void close_fence() { fence_ = labels_ = {}; }

    bool is_markdown_;
    std::string_view fence_;
    std::string_view labels_;
    std::size_t quotations_ = 0;  // That the fence is inside.
};

TranscriptBlock::Line parse_line(std::string_view text, std::uint32_t number, const LanguageTable& languages,
                                 const Descriptor* neutral) {
    const bool is_marked = text.starts_with(debug_prompt_mark);
    auto [language, entry] = languages.split_prompt(text.substr(is_marked ? debug_prompt_mark.size() : 0));
    if (neutral != nullptr && (text.starts_with(neutral_prompt) || text == trim(neutral_prompt))) {
        language = neutral;
        entry = text.substr(std::min(neutral_prompt.size(), text.size()));
    }
    return {std::string(text), number, language, std::string(entry), is_marked};
}

std::vector<std::string_view> lines_of(std::string_view text) {
    std::vector<std::string_view> lines;
    for (text = trim_end(text); !text.empty();) lines.push_back(trim_end(take_line(text)));
    return lines;
}

}  // namespace

std::vector<TranscriptBlock> find_transcripts(std::string_view text, bool is_markdown,
                                              const LanguageTable& languages, const Descriptor* given) {
    std::vector<TranscriptBlock> blocks;
    CodeFinder finder(is_markdown);
    bool is_open = false;
    std::size_t indentation = 0;
    for (std::uint32_t number = 1; !text.empty(); ++number) {
        const std::optional<std::string_view> code = finder.code_in(trim_end(take_line(text)));
        const std::string_view line = code.value_or("");
        if (!code || (!line.empty() && indentation_of(line) < indentation) || trim(line).starts_with("$ "))
            is_open = false;
        if (!code) continue;
        const Descriptor* labelled = finder.label().empty() ? nullptr : languages.find(finder.label());
        const Descriptor* neutral = labelled != nullptr ? labelled : given;
        auto arguments = arguments_in(line);
        const bool is_command = arguments.has_value();
        const bool has_prompt = parse_line(trim(line), number, languages, neutral).language != nullptr;
        if (is_command || (has_prompt && (!is_open || blocks.back().arguments))) {
            blocks.push_back({{}, std::move(arguments), number});
            is_open = true;
            indentation = indentation_of(line);
        }
        if (is_open && !is_command)
            blocks.back().lines.push_back(
                parse_line(line.substr(std::min(indentation, line.size())), number, languages, neutral));
    }
    return blocks;
}

bool answers_agree(std::string_view expected, std::string_view actual) {
    const auto pattern = lines_of(expected);
    const auto lines = lines_of(actual);
    // After a mismatch, the last ellipsis takes one more line and matching starts again from there.
    std::size_t wanted = 0;
    std::optional<std::pair<std::size_t, std::size_t>> retry;
    for (std::size_t found = 0; found < lines.size();) {
        if (wanted < pattern.size() && trim(pattern[wanted]) == "...") {
            retry = {++wanted, found};
        } else if (wanted < pattern.size() && pattern[wanted] == lines[found]) {
            ++wanted;
            ++found;
        } else if (retry) {
            wanted = retry->first;
            found = ++retry->second;
        } else {
            return false;
        }
    }
    return std::all_of(pattern.begin() + wanted, pattern.end(),
                       [](auto line) { return trim(line) == "..."; });
}

}  // namespace triglot::workbench
