#include "workbench/views/prompt/commands.hpp"

#include "workbench/views/prompt/compare.hpp"
#include "workbench/views/prompt/environment.hpp"
#include "workbench/views/prompt/inspect.hpp"
#include "workbench/views/prompt/trace.hpp"

namespace triglot::workbench {

std::vector<ConsoleCommand> view_commands(std::function<TextStyle()> style) {
    return {
        {"env", "[NAME...]", "show the environment, or draw these values; -o FILE saves it",
         show_environment},
        {"trace", "[FLAGS] ENTRY", "run the entry, and show its calls and results; try --only NAME",
         trace_entry},
        {"compare", "[FLAGS] [ENTRY]",
         "run the entry, or the session so far, under two or more scope policies",
         [style = std::move(style)](Console& console, std::string_view entry) {
             compare_entry(console, entry, style());
         }},
        {"inspect", "[--stage NAME] ENTRY", "show how the entry, or a procedure, is parsed and compiled",
         inspect_entry},
    };
}

}  // namespace triglot::workbench
