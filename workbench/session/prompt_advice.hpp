// Help for people who are new to the prompt: hints at a terminal, and prompts copied along with code.
#pragma once

#include "workbench/session/session.hpp"

namespace triglot::workbench {

inline constexpr std::string_view way_out_hint = "Type ,quit or press Ctrl-D to leave, or ,help for help.";
inline constexpr std::string_view drawing_hint =
    "The turtle has drawn. Type ,show to see the picture, or ,save FILE.svg to keep it.";
inline constexpr std::string_view drawing_file_hint = "The drawing is kept up to date in ";

// Whether the entry is a word such as quit or help, alone, and not a name of the program's own.
bool asks_the_way(std::string_view entry, Session& session);

// Whether a terminal, but no pipe, could show this line in the answer to that entry.
bool is_terminal_remark(std::string_view line, std::string_view entry, const Descriptor& language);

// If the error lies in a prompt at the start of a line, that becomes its only note.
void explain_copied_prompt(Error& error, const Sources& sources, const LanguageTable& languages);

}  // namespace triglot::workbench
