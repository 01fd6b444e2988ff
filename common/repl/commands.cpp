#include "common/repl/commands.hpp"

#include <algorithm>

#include "common/source/error.hpp"
#include "common/text/lines.hpp"
#include "common/text/suggest.hpp"
#include "common/text/utf8.hpp"

namespace triglot {

bool is_command(std::string_view entry) { return trim(entry).starts_with(','); }

const std::vector<Command>& CommandTable::all() const {
    if (commands_.empty()) commands_ = list_();
    return commands_;
}

const Command* CommandTable::find(std::string_view name) const {
    const auto command = std::ranges::find_if(all(), [lower = utf8::to_lower(name)](const Command& other) {
        return other.name == lower || (!lower.empty() && other.short_name == lower);
    });
    return command == all().end() ? nullptr : &*command;
}

void CommandTable::run(std::string_view entry) const {
    std::string_view rest = trim(entry).substr(1);
    const std::string name = utf8::to_lower(take_word(rest));
    if (const Command* command = find(name)) return command->run(rest);

    Suggester suggester(name);
    for (const Command& other : all()) suggester.consider(other.name);
    throw Error(ErrorKind::Other, "there is no command ," + name)
        .with_note(suggester.best() ? "did you mean ," + *suggester.best() + "?"
                                    : ",help lists the commands");
}

std::string CommandTable::help() const {
    const auto usage = [](const Command& command) { return "," + command.name + " " + command.arguments; };
    std::size_t widest = 0;
    for (const Command& command : all()) widest = std::max(widest, usage(command).size());
    std::string text;
    for (const Command& command : all()) {
        text += usage(command) + std::string(widest + 2 - usage(command).size(), ' ') + command.help +
                (command.short_name.empty() ? "" : " (," + command.short_name + ")") + "\n";
    }
    return text;
}

std::vector<std::string> CommandTable::names() const {
    std::vector<std::string> names;
    for (const Command& command : all()) names.push_back("," + command.name);
    return names;
}

}  // namespace triglot
