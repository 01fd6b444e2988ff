#include "workbench/views/prompt/inspect.hpp"

#include "common/host/exit_status.hpp"
#include "common/text/lines.hpp"
#include "workbench/views/inspect/view.hpp"
#include "workbench/views/prompt/replay.hpp"

namespace triglot::workbench {
namespace {

InspectOptions take_flags(std::string_view& text) {
    InspectOptions options{.shows_named_procedure = true};
    text = trim(text);
    // An entry may start with two minus signs too, as Logo's --3 does.
    while (text.starts_with("--") && text.size() > 2 && text[2] >= 'a' && text[2] <= 'z') {
        const std::string_view word = take_word(text);
        const std::string_view flag = word.substr(0, word.find('='));
        if (flag != "--stage")
            throw UsageError(",inspect has no flag " + std::string(flag) + ": it takes --stage");
        options.stage = inspect::stage_named(flag == word ? take_word(text) : word.substr(flag.size() + 1));
    }
    if (text.starts_with("-o "))
        throw UsageError(",inspect draws no picture: for the tree, run triglot inspect FILE -o tree.svg");
    return options;
}

}  // namespace

void inspect_entry(Console& console, std::string_view entry) {
    const InspectOptions options = take_flags(entry);
    if (entry.empty()) throw UsageError(",inspect needs an entry, or the name of a procedure");
    const ViewReport report =
        inspect_view(replay_of(console.session(), console.host(), entry), options, Format::Text);
    if (report.text && !report.text->empty()) console.say(std::string(trim_end(*report.text)));
    for (const std::string& note : report.notes) console.tell(note);
    warn_of_inexact_copy(console, false);
    // The error's spans belong to the copy of the session, so that has worded it.
    if (report.ending.error) console.tell(std::string(trim_end(report.ending.report)));
}

}  // namespace triglot::workbench
