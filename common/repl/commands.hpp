// Comma commands, such as ",load FILE". An entry that starts with a comma speaks to triglot and not
// to the language; no language here can start a program with one.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace triglot {

struct Command {
    std::string name;       // Without its comma.
    std::string arguments;  // As its help shows them. ENTRY stands for code, which may take several lines.
    std::string help;
    std::function<void(std::string_view arguments)> run;  // May throw an Error.
    std::string short_name = {};                          // For one that is typed again and again.

    bool takes_entry() const { return arguments.find("ENTRY") != std::string::npos; }
};

bool is_command(std::string_view entry);

class CommandTable {
public:
    // Most runs never see a command, so `list` is not called until one does.
    explicit CommandTable(std::function<std::vector<Command>()> list) : list_(std::move(list)) {}

    const Command* find(std::string_view name) const;  // In any case. Null if there is none.
    // Runs an entry that is a command. Throws an Error, with a likely spelling, if there is no such one.
    void run(std::string_view entry) const;

    std::string help() const;                // A line for each, in order.
    std::vector<std::string> names() const;  // With their commas.

private:
    const std::vector<Command>& all() const;

    std::function<std::vector<Command>()> list_;
    mutable std::vector<Command> commands_;
};

}  // namespace triglot
