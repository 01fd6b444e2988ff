// Tells a text's dialect from its own words.
//
// The language is told by the word that opens a definition, such as `pour`, or failing that by the words
// that the text calls. The system is told by a start-up command or a name that only that system has, or by
// # comments in a language other than English. Only a word that would otherwise be unknown is evidence, so
// a program that runs as Berkeley Logo is never taken for anything else.
#pragma once

#include <optional>

#include "logo/runtime/sections.hpp"
#include "logo/workspace/workspace.hpp"

namespace triglot::logo {

struct Recognition {
    const Dialect* dialect = nullptr;
    bool rests_on_comments = false;  // Nothing but a # comment told its system, so that may be a surprise.
};

Recognition recognise(Workspace& workspace, std::string_view text, Origin origin, Opened opened);

// The offset of the command in a first line such as "# Main Command: go 5".
std::optional<std::size_t> start_up_command(DialectTable& table, const Dialect& dialect,
                                            std::string_view text);

// For an entry at the prompt, which may itself say what dialect it is in.
std::unique_ptr<EntryScanner> make_entry_scanner(Workspace& workspace);

}  // namespace triglot::logo
