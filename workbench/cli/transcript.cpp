#include "workbench/cli/transcript.hpp"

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

// Follows the lines of a Markdown file, to tell code from prose.
class CodeFinder {
public:
    bool is_code(std::string_view line) {
        const std::string_view text = trim(line);
        if (fence_.empty() && (text.starts_with("```") || text.starts_with("~~~"))) {
            fence_ = text.substr(0, text.find_first_not_of(text[0]));
            is_skipped_ = text.find("no-check") != std::string_view::npos;
            return false;
        }
        if (fence_.empty()) return line.starts_with("    ") || line.starts_with('\t');
        if (!text.starts_with(fence_) || text.find_first_not_of(fence_[0]) != text.npos) return !is_skipped_;
        fence_ = {};
        return false;
    }
    bool is_fenced() const { return !fence_.empty(); }

private:
    std::string_view fence_;
    bool is_skipped_ = false;
};

std::vector<std::string_view> lines_of(std::string_view text) {
    std::vector<std::string_view> lines;
    for (text = trim_end(text); !text.empty();) lines.push_back(trim_end(take_line(text)));
    return lines;
}

}  // namespace

std::vector<TranscriptBlock> find_transcripts(std::string_view text, bool is_markdown,
                                              const LanguageTable& languages) {
    std::vector<TranscriptBlock> blocks;
    CodeFinder finder;
    bool is_open = false;
    std::size_t indentation = 0;
    for (std::uint32_t number = 1; !text.empty(); ++number) {
        const std::string_view line = trim_end(take_line(text));
        const bool is_code = !is_markdown || finder.is_code(line);
        if (!is_code || (!line.empty() && indentation_of(line) < indentation) ||
            trim(line).starts_with("$ ")) {
            is_open = false;
        }
        if (!is_code && !(line.empty() && !finder.is_fenced())) continue;
        if (auto arguments = arguments_in(line)) {
            blocks.push_back({{}, std::move(arguments), number});
        } else if (!is_open && languages.split_prompt(trim(line)).language != nullptr) {
            blocks.emplace_back();
            is_open = true;
            indentation = indentation_of(line);
        }
        if (is_open)
            blocks.back().lines.push_back(
                {std::string(line.substr(std::min(indentation, line.size()))), number});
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
