#include "workbench/views/prompt/compare.hpp"

#include "common/host/exit_status.hpp"
#include "common/text/lines.hpp"
#include "workbench/views/compare/view.hpp"
#include "workbench/views/prompt/flags.hpp"
#include "workbench/views/prompt/replay.hpp"

namespace triglot::workbench {
namespace {

// Removes the flags from the start of the text.
CompareOptions take_compare_flags(std::string_view& text) {
    CompareOptions options;
    for (text = trim(text); starts_with_flag(text);) {
        const std::string_view word = take_word(text);
        if (word == "--each") {
            options.each = true;
        } else if (word == "--scopes") {
            options.policies = policies_named(text.starts_with('(') ? "" : take_word(text));
        } else if (word.starts_with("--scopes=")) {
            options.policies = policies_named(word.substr(word.find('=') + 1));
        } else {
            throw UsageError(",compare has no flag " + std::string(word) + ": it takes --scopes and --each");
        }
    }
    return options;
}

}  // namespace

void compare_entry(Console& console, std::string_view entry, TextStyle style) {
    CompareOptions options = take_compare_flags(entry);
    options.style = style;
    Session& session = console.session();
    const Experiment experiment = replay_of(session, console.host(), entry);
    if (experiment.programs.empty()) throw UsageError(",compare needs something to run");
    const CompareReport report = compare_view(experiment, options, Format::Text);
    session.options().stop->throw_if_due();
    const auto had_other_policy = [&](const Session::Entry& earlier) {
        return earlier.policy != &session.interpreter().policy();
    };
    std::string text = *report.text;
    if (std::ranges::any_of(session.history(), had_other_policy))
        text += section_of({"Each side ran all the entries under its own policy, whatever ,scope had set."},
                           style);
    console.say(std::string(trim_end(text)));
    warn_of_inexact_copy(console, report.prelude_was_cut_short);
}

}  // namespace triglot::workbench
