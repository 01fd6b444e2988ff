#include "workbench/cli/entry_loop.hpp"

namespace triglot::workbench {

bool EntryLoop::feed(std::string_view lines) {
    Repl& repl = console().repl();
    try {
        repl.add_input(lines);
    } catch (const Error& error) {
        return give_up_entry(error);
    }
    while (const std::optional<Repl::Entry> entry = repl.next_entry()) {
        if (!run_entry(*entry)) return false;
    }
    return true;
}

bool EntryLoop::end_entry() {
    const std::optional<Repl::Entry> entry = console().repl().take_unfinished_entry();
    return !entry || run_entry(*entry);
}

void EntryLoop::read_all(LineSource& source) {
    const Repl& repl = console().repl();
    for (bool goes_on = true; goes_on;) {
        std::optional<std::string> lines;
        try {
            lines = source.read(repl.prompt(), source.is_typed() ? repl.indentation() : 0);
        } catch (const Error& error) {
            goes_on = give_up_entry(error);
            continue;
        }
        // At a terminal, more can follow the Ctrl-D that ended an unfinished entry, or left the debugger.
        if (lines || repl.is_inside_entry()) {
            goes_on = lines ? feed(*lines) : end_entry();
        } else {
            goes_on = source.is_typed() && console().session().debugger().is_open();
            console().quit();
        }
    }
}

bool EntryLoop::give_up_entry(const Error& error) {
    console().repl().drop_input();
    return handle_input_error(error);
}

}  // namespace triglot::workbench
