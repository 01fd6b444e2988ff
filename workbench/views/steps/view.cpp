#include "workbench/views/steps/view.hpp"

#include <algorithm>

#include "workbench/views/requirements.hpp"
#include "workbench/views/steps/rewriting_run.hpp"

namespace triglot::workbench {

ViewReport steps_view(const Experiment& experiment, const StepsOptions& options, Format format) {
    const SubstitutionModel& model =
        substitution_model_for("steps", *experiment.options.language, policy_of(experiment.options));

    ViewReport result;
    if (!options.stream) result.text.emplace();
    std::size_t written = 0;
    const auto sink = [&](std::string_view text) {
        written += text.size();
        if (options.stream) return options.stream(text);
        *result.text += text;
    };
    const std::size_t room =
        std::min(experiment.options.output_limit, options.stream ? SIZE_MAX : MemoryHost::capacity);
    const auto check_room = [&] {
        if (written > room) refuse_output(room);
    };
    const bool is_normal = steps::order_of(experiment.options).is_normal;
    const auto writer = format == Format::JSON
                            ? steps::make_json_writer(sink, is_normal ? "normal" : "applicative")
                            : steps::make_text_writer(sink, options.coloured);

    steps::RewritingRun run(experiment, model, {options.lines, options.brief, check_room, options.flush},
                            *writer);
    const Outcome outcome = run.run();
    if (outcome.error && is_broken_pipe(*outcome.error)) throw Error(*outcome.error);
    result.ending = ending_of(outcome, run.sources());
    writer->finish(run.output(), result.ending.error);
    if (!outcome.error && written == 0)
        result.notes.emplace_back(
            "There is nothing to rewrite. Give an expression with -e, as in -e '(square 5)'.");
    return result;
}

}  // namespace triglot::workbench
