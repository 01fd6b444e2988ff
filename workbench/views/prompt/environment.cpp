#include "workbench/views/prompt/environment.hpp"

#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"
#include "workbench/session/comma_commands.hpp"
#include "workbench/session/picture_file.hpp"
#include "workbench/views/diagram/live.hpp"

namespace triglot::workbench {
namespace {

void save(Console& console, const std::vector<std::string>& names, std::string_view file) {
    const std::string path = path_from(console, file, ",env -o");
    Session& session = console.session();
    ViewReport picture = environment_picture(session, names);
    std::ranges::move(save_picture(session.host(), path, std::move(*picture.text)),
                      std::back_inserter(picture.notes));
    for (const std::string& note : picture.notes) console.tell(note);
    console.say("Wrote " + escape_controls(path) + ".");
}

}  // namespace

void show_environment(Console& console, std::string_view arguments) {
    std::vector<std::string> names;
    while (!arguments.empty()) {
        const std::string_view word = take_word(arguments);
        if (word == "-o") return save(console, names, arguments);
        names.emplace_back(word);
    }
    const auto& screen = console.settings().screen;
    const int columns = screen ? screen().columns : turtle::TerminalOptions().columns;
    console.say(std::string(trim_end(environment_text(console.session(), names, columns))));
}

}  // namespace triglot::workbench
