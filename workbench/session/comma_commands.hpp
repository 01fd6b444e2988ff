// The commands that every client has at its prompt, such as ,load and ,show.
#pragma once

#include "workbench/session/console.hpp"

namespace triglot::workbench {

// With the client's own among them, in the order that ,help lists them.
std::vector<ConsoleCommand> comma_commands(const LanguageTable& languages,
                                           const std::vector<ConsoleCommand>& view_commands);

// Such as "Scheme, with lexical scope". Only the title, for a language without variables.
std::string describe_session(const Session& session);

// The file that a command was given. It may be typed bare, in quotation marks, or as a Logo word.
std::string path_from(Console& console, std::string_view text, const std::string& command);

}  // namespace triglot::workbench
