#include "workbench/views/prompt/compare.hpp"

#include "common/host/exit_status.hpp"
#include "common/text/lines.hpp"
#include "workbench/views/prompt/replay.hpp"

namespace triglot::workbench {

void compare_entry(Console& console, std::string_view entry, TextStyle style) {
    Session& session = console.session();
    const Experiment experiment = replay_of(session, console.host(), entry);
    if (experiment.programs.empty()) throw UsageError(",compare needs something to run");
    Comparison comparison = compare_scopes(experiment);
    session.options().stop->throw_if_due();
    const auto had_other_policy = [&](const Session::Entry& earlier) {
        return earlier.policy != &session.interpreter().policy();
    };
    if (std::ranges::any_of(session.history(), had_other_policy)) {
        comparison.notes.emplace_back(
            "Each side ran all the entries under its own policy, whatever ,scope had set.");
    }
    console.say(std::string(trim_end(comparison_text(comparison, style))));
    warn_of_inexact_copy(
        console, comparison.lexical.prelude_was_cut_short || comparison.dynamic.prelude_was_cut_short);
}

}  // namespace triglot::workbench
