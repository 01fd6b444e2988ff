#include "workbench/views/steps/steps.hpp"

#include "calculator/reader.hpp"
#include "common/host/exit_status.hpp"
#include "scheme/data/types.hpp"
#include "scheme/runtime/driver.hpp"
#include "scheme/runtime/top_level_loop.hpp"
#include "workbench/cli/view_commands.hpp"
#include "workbench/session/languages.hpp"
#include "workbench/views/steps/printer.hpp"
#include "workbench/views/steps/second_opinion.hpp"
#include "workbench/views/steps/transcript.hpp"
#include "workbench/views/steps/translator.hpp"
#include "workbench/views/watched_run.hpp"

namespace triglot::workbench {
namespace steps {
namespace {

constexpr std::uint64_t usual_lines = 200;

void check_model_applies(const RunOptions& options) {
    if (options.language == &logo_language) {
        throw UsageError(
            Error(ErrorKind::Other, "the substitution model does not apply to Logo")
                .with_note("a Logo program is commands that change variables and the turtle, not "
                           "an expression that stands for a value")
                .with_note("`triglot trace` and `triglot diagram` can follow it"));
    }
    if (options.language == &scheme_language && &policy_of(options) != &lexical_scope) {
        throw UsageError(
            Error(ErrorKind::Other, "the substitution model needs lexical scope")
                .with_note("it replaces a name where the name is written, but under dynamic scope "
                           "a name's meaning depends on who calls")
                .with_note("`triglot compare` and `triglot diagram` show dynamic scope"));
    }
}

bool is_normal(const scheme::Options& options) {
    return options.order == scheme::Order::Normal || options.lazy_define;
}

// The rewriter does the delaying and the ordering, so the engine is left plain.
RunOptions plain(RunOptions options) {
    options.language_options.remove("order");
    options.language_options.remove("lazy-define");
    return options;
}

// Takes a program through the rewriter, a top-level form at a time.
class Stepper {
public:
    Stepper(const Experiment& experiment, Transcript::Settings settings, Report& report)
        : settings_(std::move(settings)),
          report_(report),
          host_(experiment.surroundings),
          session_(plain(experiment.options), host_),
          engine_(session_.interpreter()),
          translator_(engine_),
          rewriter_(engine_, {scheme::options_from(experiment.options.language_options), experiment.max_steps,
                              [this](Symbol name) { return translator_.has_seen_global(name); }}),
          fold_case_(scheme::options_from(experiment.options.language_options).fold_case) {
        if (engine_.is_scheme() && is_normal(scheme::options_from(experiment.options.language_options)))
            second_opinion_.emplace(experiment);
    }

    Outcome run(std::span<const Program> programs) {
        try {
            const StopTarget target(*session_.options().stop, session_.interpreter());
            for (program_ = 0; program_ < programs.size(); ++program_) run(programs[program_]);
        } catch (const Error& error) {
            return {status_of(error), error};
        } catch (const ExitRequest& request) {
            return {request.status, std::nullopt};
        } catch (const std::bad_alloc&) {
            const std::string limit = std::to_string(session_.options().memory_limit >> 20);
            return {limit_status,
                    Error(ErrorKind::MemoryLimit, "out of memory; the limit is " + limit + " MiB")};
        }
        return {};
    }

    const Sources& sources() { return session_.sources(); }
    const std::string& output() const { return host_.output(); }

private:
    void run(const Program& program) {
        const Source& source = session_.sources().add(program.name, program.text, program.origin);
        if (engine_.is_scheme()) return run_scheme(source, 0);
        calculator::Reader reader(session_.interpreter().heap(), source);
        while (const auto expression = reader.read()) show(term_of(*expression), expression->span);
    }

    TermPtr term_of(const calculator::Expression& expression) {
        if (!expression.is_call()) return engine_.term_of(expression.number);
        const Nested nested(session_.interpreter().nesting(), expression.span);
        Parts parts{engine_.term_of(make_primitive(session_.interpreter().heap(), *expression.operation))};
        for (const calculator::Expression& operand : expression.operands) parts.push_back(term_of(operand));
        return engine_.terms().make(Kind::Call, expression.span, std::move(parts));
    }

    // `loads` counts the files that are loading this one. Only the outermost is shown.
    void run_scheme(const Source& source, std::size_t loads) {
        scheme::Driver& driver = engine_.driver();
        const scheme::Dialect dialect = scheme::dialect_of(source);
        const bool fold_case = fold_case_ && !dialect.keeps_case;
        if (loads == 0) fold_case_ = fold_case;
        const scheme::TopLevelLoop prepared(driver, source, {.fold_case = fold_case, .dialect = dialect},
                                            driver.program());
        scheme::Reader reader(source, fold_case);
        // The engine keeps pointers into the text of macros.
        scheme::SyntaxArena& arena = arenas_.emplace_back(session_.interpreter().heap());
        // A #lang file's requirements run before its body, and do nothing when they are met again.
        for (const Span requirement : driver.modules().requirements_of(source))
            run_form(*scheme::Reader(source, fold_case, source.offset(requirement)).next(arena), loads);
        while (const scheme::Syntax* form = reader.next(arena)) {
            if (loads == 0) top_level_form_ = form->span;
            run_form(*form, loads);
        }
        if (loads == 0) fold_case_ = reader.folds_case();
    }

    void run_form(const scheme::Syntax& form, std::size_t loads) {
        const Nested nested(session_.interpreter().nesting(), form.span);
        const std::string_view keyword = translator_.keyword_of(form);
        const auto is_declaration = [&](const scheme::Syntax* item) {
            return translator_.keyword_of(*item).starts_with("define");
        };
        const bool is_foreign = engine_.driver().files().mode_at(form.span).dialect.is_foreign();
        if (form.starts_with("#%require") || (is_foreign && form.starts_with("require"))) {
            for (const scheme::Syntax* module : form.from(1)) require(*module, loads);
        } else if (is_foreign && form.starts_with("provide")) {
            return;
        } else if (form.starts_with("load") && form.size() == 2 && scheme::is_string(form[1].datum)) {
            load(scheme::String{form[1].datum}.utf8(), form.span, loads, false);
        } else if (keyword == "begin" && std::ranges::any_of(form.items, is_declaration)) {
            for (const scheme::Syntax* item : form.from(1)) run_form(*item, loads);
        } else if (keyword.starts_with("#%") || keyword == "import" || keyword == "define-syntax" ||
                   keyword == "define-macro") {
            engine_.run(form);
        } else if (keyword == "define-record-type") {
            define_record_type(form);
        } else {
            engine_.check(form);
            if (loads == 0) return show(translator_.top_level(form), form.span);
            rewriter_.evaluate(translator_.top_level(form), nullptr);
        }
    }

    // A record's procedures count as built-ins.
    void define_record_type(const scheme::Syntax& form) {
        engine_.run(form);
        for (const scheme::Syntax* field : form.from(std::min<std::size_t>(4, form.size()))) {
            if (field->size() == 3) engine_.note_mutator((*field)[2].symbol());
        }
    }

    // A file's name stands alone, or second in a form such as (only "file" name). A package is built in.
    void require(const scheme::Syntax& module, std::size_t loads) {
        if (module.starts_with("planet") || module.starts_with("lib")) return;
        const Value name = (module.size() > 1 ? module[1] : module).datum;
        if (scheme::is_string(name)) load(scheme::String{name}.utf8(), module.span, loads, true);
    }

    void load(std::string name, Span span, std::size_t loads, bool only_once) {
        scheme::Driver& driver = engine_.driver();
        std::ranges::replace(name, '\\', '/');
        auto path = driver.files().find(name, span);
        if (!path) path = driver.files().find(name + ".scm", span);
        if (loads == scheme::SourceFiles::deepest) {
            throw Error(ErrorKind::TooLarge, "files are loading one another without end", span);
        }
        if (only_once && !required_.insert(path.value_or(name)).second) return;
        run_scheme(driver.files().read(path.value_or(name), span), loads + 1);
    }

    void show(TermPtr term, Span span) {
        Transcript transcript(engine_, report_, host_, settings_, span);
        TermPtr result;
        try {
            result = rewriter_.evaluate(std::move(term), &transcript);
        } catch (Error& error) {
            error.span = error.span.or_else(span);
            transcript.finish(nullptr);
            throw;
        } catch (...) {
            transcript.finish(nullptr);
            throw;
        }
        transcript.finish(result, engine_value(*result, span));
    }

    // Only plain data is printed alike by both.
    std::optional<std::string> engine_value(const Term& result, Span span) {
        if (!second_opinion_ || span != top_level_form_ || result.kind != Kind::Datum ||
            result.value().is_unspecified() || result.value().is(Type::Values) ||
            !is_quotable(result.value())) {
            return std::nullopt;
        }
        return second_opinion_->value_of(program_, session_.sources().find(span)->offset(span),
                                         span.end - span.begin);
    }

    Transcript::Settings settings_;
    Report& report_;
    MemoryHost host_;
    Session session_;
    std::deque<scheme::SyntaxArena> arenas_;
    Engine engine_;
    Translator translator_;
    Rewriter rewriter_;
    bool fold_case_;
    std::unordered_set<std::string> required_;
    std::optional<SecondOpinion> second_opinion_;
    std::size_t program_ = 0;  // Which is running.
    Span top_level_form_;
};

}  // namespace
}  // namespace steps

int run_steps(const Invocation& invocation) {
    const Request& request = invocation.request;
    const Experiment experiment = experiment_of(invocation);
    steps::check_model_applies(experiment.options);

    // A file is written whole, so its text is gathered. Standard output gets each line as it comes.
    const bool streams = request.output_path.empty() || request.output_path == "-";
    std::string gathered;
    std::size_t written = 0;
    const auto sink = [&](std::string_view text) {
        written += text.size();
        if (streams) return invocation.write_report(text);
        gathered += text;
    };
    const bool is_normal = steps::is_normal(scheme::options_from(experiment.options.language_options));
    const auto report = request.view.format == "json"
                            ? steps::make_json_report(sink, is_normal ? "normal" : "applicative")
                            : steps::make_text_report(sink, invocation.report_is_coloured());

    const std::size_t room =
        std::min(experiment.options.output_limit, streams ? SIZE_MAX : MemoryHost::capacity);
    const auto check_room = [&] {
        if (written > room) refuse_output(room);
    };
    steps::Stepper stepper(experiment,
                           {request.view.lines.value_or(steps::usual_lines), request.view.brief, check_room,
                            [&] { invocation.host.flush(); }},
                           *report);
    const Outcome outcome = stepper.run(experiment.programs);
    std::optional<Failure> failure;
    if (outcome.error) failure = failure_of(*outcome.error, stepper.sources());
    report->finish(stepper.output(), failure);
    if (!streams) invocation.write_report(gathered);

    if (outcome.error) {
        if (request.view.format != "json") invocation.report_error(*outcome.error, stepper.sources());
    } else if (written == 0) {
        invocation.tell("There is nothing to rewrite. Give an expression with -e, as in -e '(square 5)'.");
    }
    return outcome.status;
}

}  // namespace triglot::workbench
