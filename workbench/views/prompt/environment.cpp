#include "workbench/views/prompt/environment.hpp"

#include "common/text/lines.hpp"
#include "workbench/views/diagram/live.hpp"

namespace triglot::workbench {

void show_environment(Console& console, std::string_view arguments) {
    std::vector<std::string> names;
    while (!arguments.empty()) names.emplace_back(take_word(arguments));
    const auto& screen = console.settings().screen;
    const int columns = screen ? screen().columns : turtle::TerminalOptions().columns;
    console.say(std::string(trim_end(environment_text(console.session(), names, columns))));
}

}  // namespace triglot::workbench
