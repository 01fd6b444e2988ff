// Feeds lines to a console, and hands on each entry that they complete. A pipe and a terminal share
// this, and differ in what they do with an entry and with an error.
#pragma once

#include "common/repl/line_source.hpp"
#include "workbench/session/console.hpp"

namespace triglot::workbench {

// Every method that returns a bool says whether to go on.
class EntryLoop {
public:
    virtual ~EntryLoop() = default;

    bool feed(std::string_view lines);
    bool end_entry();  // There are no more lines for the entry that is under way, if one is.
    void read_all(LineSource& source);

protected:
    virtual Console& console() = 0;
    virtual bool run_entry(const Repl::Entry& entry) = 0;
    // A line could not be read, or was not text. The entry that it belonged to has been dropped.
    virtual bool handle_input_error(const Error& error) = 0;

private:
    bool give_up_entry(const Error& error);
};

}  // namespace triglot::workbench
