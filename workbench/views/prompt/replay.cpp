#include "workbench/views/prompt/replay.hpp"

namespace triglot::workbench {

void warn_of_inexact_copy(Console& console, bool copy_was_cut_short) {
    const auto warn = [&](const std::string& cause) {
        console.tell("note: this ran in a copy of the session, which may differ from it: " + cause);
    };
    if (console.session().has_read_input()) warn("an earlier entry read input, and the copy has none");
    if (console.session().was_cut_short()) warn("an earlier entry was stopped, and the copy leaves it out");
    if (console.session().debugger().has_run_entries())
        warn("the copy leaves out what was typed in the debugger");
    if (copy_was_cut_short) warn("an earlier entry was too long to run again");
}

}  // namespace triglot::workbench
