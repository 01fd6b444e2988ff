#include "workbench/views/inspect/inspector.hpp"

#include <algorithm>

#include "common/host/exit_status.hpp"
#include "common/text/lines.hpp"
#include "workbench/session/advice.hpp"
#include "workbench/views/inspect/collector.hpp"
#include "workbench/views/watched_run.hpp"

namespace triglot::workbench::inspect {
namespace {

// An earlier entry did end, but here it finds no input, and may wait for that for ever.
constexpr double seconds_for_earlier_entry = 3;
constexpr double seconds_to_expand_form = 5;

const StageModel& stage_model_of(const Descriptor& language) {
    if (language.capabilities.stages != nullptr) return *language.capabilities.stages;
    throw UsageError("inspect does not work for " + std::string(language.title) +
                     ", which does not say how to show its stages");
}

RunOptions on_the_machine(RunOptions options) {
    options.textbook_engine = false;
    options.echo_values = true;  // To a console that is not connected, so that no value is kept.
    return options;
}

class Inspector {
public:
    Inspector(const Experiment& experiment, const InspectOptions& options)
        : experiment_(experiment),
          options_(options),
          model_(stage_model_of(*experiment.options.language)),
          host_(experiment.surroundings),
          session_(on_the_machine(experiment.options), host_),
          runner_(session_),
          inspection_{std::string(experiment.options.language->name)} {}

    Inspection run() && {
        Outcome outcome;
        for (std::size_t index = 0; index < experiment_.programs.size() && !outcome.error; ++index) {
            const auto [first, end] = experiment_.dialect_changes.equal_range(index);
            for (auto change = first; change != end; ++change) session_.change_dialect(change->second);
            if (index < experiment_.prelude) {
                run_earlier_entry(experiment_.programs[index]);
            } else {
                outcome = session_.supervise([&] { inspect(experiment_.programs[index]); });
            }
        }
        if (outcome.error && outcome.error->kind == ErrorKind::Interrupted)
            throw Error(ErrorKind::Interrupted, outcome.error->message);
        if (outcome.has_exited)
            inspection_.notes.emplace_back(
                "note: a macro or a library ended the program while it was being expanded");
        if (outcome.error) inspection_.ending = ending_of(outcome, session_.sources());
        finish();
        return std::move(inspection_);
    }

private:
    void run_earlier_entry(const SourceText& entry) {
        StopSwitch& stop = *session_.options().stop;
        {
            const TimeLimit limit(stop, seconds_for_earlier_entry);
            const Outcome outcome = session_.evaluate(entry);
            if (outcome.error && !outcome.error->catchable())
                inspection_.notes = {
                    "note: an earlier entry was too long to run again, so what it defines may be missing"};
        }
        stop.throw_if_due();
    }

    void inspect(SourceText text) {
        runner_.catch_up();
        Sources& sources = session_.sources();
        std::string_view rest = text.text;
        const std::string_view name = take_word(rest);
        const bool may_be_name =
            options_.shows_named_procedure && rest.empty() && model_.find_definition != nullptr;
        const Span original = may_be_name ? model_.find_definition(session_.language(), name) : Span();
        if (original.known()) {
            const Location start = sources.locate(original);
            // It is read as if typed, so that the session's dialect holds. Blanks keep its columns right.
            text = {start.source->name(),
                    std::string(start.column - 1, ' ') + std::string(sources.text(original)) + "\n",
                    Origin::Prompt, start.line};
        }

        const Source& source = sources.add(text.name, text.text, text.origin, text.first_line);
        inspection_.texts.push_back(std::move(text));
        const bool has_limit = options_.has_time_limit || session_.options().time_limit > 0;
        StageCollector collector(session_, runner_, source, has_limit ? 0 : seconds_to_expand_form,
                                 inspection_);
        try {
            model_.inspect(session_.language(), source, original, collector);
        } catch (Error& error) {
            add_session_advice(error, source, sources, session_.options());
            if (error.kind == ErrorKind::TimeLimit && !has_limit)
                error.notes.push_back({"a macro or a library may never end; --time-limit allows more"});
            throw;
        }
    }

    void finish() {
        inspection_.scope = session_.policy().name();
        for (std::string& note : runner_.notes()) inspection_.notes.push_back(std::move(note));
        if (session_.interpreter().options().engine == nullptr) {
            inspection_[Stage::Bytecode].remarks = {"There is no bytecode under " + inspection_.scope +
                                                    " scope, which runs only on the textbook engine."};
        }
        // Logo takes a procedure's body late, and Racket a module's macros early.
        for (StageResult& stage : inspection_.stages) {
            std::ranges::stable_sort(stage.sections, {}, [](const Section& section) {
                return std::pair(section.place.text, section.place.begin);
            });
        }
    }

    const Experiment& experiment_;
    const InspectOptions& options_;
    const StageModel& model_;
    MemoryHost host_;
    Session session_;
    QuietRunner runner_;
    Inspection inspection_;
};

}  // namespace

Inspection inspect_stages(const Experiment& experiment, const InspectOptions& options) {
    return Inspector(experiment, options).run();
}

}  // namespace triglot::workbench::inspect
