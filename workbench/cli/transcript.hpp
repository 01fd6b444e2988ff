// Finds the REPL transcripts in a text or Markdown file.
//
// An exchange starts at a line with one of the languages' prompts, or with `>>> `. Its entry runs on for as
// long as the language says that it is not whole, and the lines from there to the next prompt are its answer.
// In Markdown only code blocks count, and an answer ends with its block.
#pragma once

#include <vector>

#include "workbench/session/language_table.hpp"

namespace triglot::workbench {

// Textbooks show any language with Python's prompts.
inline constexpr std::string_view neutral_prompt = ">>> ";
inline constexpr std::string_view neutral_continuation = "... ";

struct TranscriptBlock {
    struct Line {
        std::string text;  // Without its newline, or the block's quotation marks and indentation.
        std::uint32_t number = 0;
        const Descriptor* language = nullptr;  // Null if the line has no prompt.
        std::string entry = {};                // What follows the prompt.
        bool is_for_debugger = false;

        bool starts_entry() const { return !entry.empty(); }
    };

    std::vector<Line> lines;
    // From a line such as `$ triglot --scope dynamic`, which starts a fresh session. The lines are then what
    // that shows before its first prompt.
    std::optional<std::vector<std::string>> arguments;
    std::uint32_t number = 0;  // Of that line.
};

// Each block starts at a prompt, or has arguments. The neutral prompt stands for the language that its fence
// names, or else for `given`, which may be null.
std::vector<TranscriptBlock> find_transcripts(std::string_view text, bool is_markdown,
                                              const LanguageTable& languages, const Descriptor* given);

// Whether the answers are the same, but for spaces at line ends and blank lines at the end.
// A line of `...` in what is expected stands for any lines.
bool answers_agree(std::string_view expected, std::string_view actual);

}  // namespace triglot::workbench
