// Entries typed at a terminal, through libedit: editing across lines, history, completion and pasting.
#pragma once

#include "common/repl/line_source.hpp"
#include "common/repl/repl.hpp"

namespace triglot {

struct LineEditorHooks {
    std::function<std::string()> history_name;  // Each name has a history, under the XDG state folder.
    std::function<std::vector<std::string>(std::string_view word)> completions;
    std::function<EntryShape(std::string_view text)> shape_of;
};

std::unique_ptr<LineSource> make_line_editor(Host& host, LineEditorHooks hooks);

}  // namespace triglot
