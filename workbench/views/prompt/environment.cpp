#include "workbench/views/prompt/environment.hpp"

#include "workbench/views/diagram/view.hpp"

namespace triglot::workbench {

void show_environment(Console& console, std::string_view /*arguments*/) {
    std::string text = environment_text(console.session());
    text.pop_back();
    console.say(text);
}

}  // namespace triglot::workbench
