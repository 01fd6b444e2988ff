// Scheme's stages, for `inspect`. The real top-level loop reads and expands the source, so dialects, modules
// and libraries work as they do in a run. This stands where the engine would.

#include "common/eval/procedure.hpp"
#include "common/text/utf8.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/runtime/form_inspector.hpp"
#include "scheme/tooling/capabilities.hpp"
#include "scheme/tooling/stages/expanded_source.hpp"
#include "scheme/tooling/stages/reading.hpp"

namespace triglot::scheme {
namespace stages {
namespace {

Driver& driver_of(Language& language) { return static_cast<PrimitiveContext&>(language).driver(); }

class Inspector final : FormInspector {
public:
    Inspector(Driver& driver, const Source& source, Span original, StageListener& listener)
        : driver_(driver),
          source_(source),
          original_(original),
          listener_(listener),
          record_(driver.interpreter()) {
        driver_.inspector = this;
    }
    Inspector(const Inspector&) = delete;
    Inspector& operator=(const Inspector&) = delete;
    ~Inspector() override {
        driver_.inspector = nullptr;
        driver_.expansion().watcher = nullptr;
    }

    void finish(bool has_failed) {
        listener_.end_form();
        show_reading();
        // After an error, the text goes as far as the last form before it.
        std::size_t length = has_failed ? 0 : source_.text().size();
        for (const ReadForm& form : forms_) {
            const Span span = form.syntax->span;
            if (source_.contains(span) && (!unfinished_.known() || span.end <= unfinished_.begin))
                length = std::max(length, source_.offset({span.end, span.end}));
        }
        listener_.on_expansion(expanded_source(source_, length, std::move(forms_), record_));
    }

private:
    // This waits until the driver has chosen the dialect, which decides how the text is read.
    void show_reading() {
        if (std::exchange(has_shown_reading_, true)) return;
        const SourceMode mode = driver_.files().mode_at(source_.span(0, 0));
        show_tokens(driver_.heap(), source_, mode, listener_);
        show_trees(driver_.heap(), source_, mode, listener_);
    }

    void begin_form(const Syntax& form, const std::shared_ptr<FormStorage>& storage) override {
        show_reading();
        listener_.begin_form();
        unfinished_ = form.span;
        if (record_.add_form(form, storage))
            forms_.push_back({&form, driver_.files().mode_at(form.span).fold_case});
        driver_.expansion().watcher = &record_;
    }

    void take_form(Expander& expander, core::Expression* expression, SourceMode mode) override {
        driver_.expansion().watcher = nullptr;
        if (expression != nullptr) {
            if (original_.known()) mode.execution = driver_.files().mode_at(original_).execution;
            // The prompt's code is ready for a later parallel-execute, which would only be clutter here.
            if (source_.origin() == Origin::Prompt) mode.interleaved = false;
            const core::Expression& lowered = *driver_.pipeline().apply_passes(expander, expression, mode);
            const EvalContext context{Pipeline::execution_mode_for(expander.names.top_level(), mode)};
            const Value compiled =
                driver_.interpreter().engine().prepare(lowered, context, LastCall::KeepsFrame);
            listener_.on_lowered(unfinished_, lowered, compiled);
            listener_.run_later(unfinished_, [&interpreter = driver_.interpreter(),
                                              kept = std::make_shared<Root>(driver_.heap(), compiled)] {
                interpreter.apply(kept->get());
            });
        }
        unfinished_ = {};
        listener_.end_form();
    }

    Driver& driver_;
    const Source& source_;
    Span original_;
    StageListener& listener_;
    ExpansionRecord record_;
    std::vector<ReadForm> forms_;
    Span unfinished_;
    bool has_shown_reading_ = false;
};

void inspect(Language& language, const Source& source, Span original, StageListener& listener) {
    Inspector inspector(driver_of(language), source, original, listener);
    try {
        language.run(source);
    } catch (const Error& error) {
        if (error.kind != ErrorKind::Interrupted) inspector.finish(/*has_failed=*/true);
        throw;
    } catch (const ExitRequest&) {
        inspector.finish(/*has_failed=*/true);  // A macro or a library has ended the program.
        throw;
    }
    inspector.finish(/*has_failed=*/false);
}

Span find_definition(Language& language, std::string_view name) {
    Driver& driver = driver_of(language);
    const bool folds_case = driver.files().main_mode().fold_case;
    const Meaning meaning = driver.program().meaning(
        driver.heap().intern(folds_case ? utf8::fold_case(name) : std::string(name)));
    Cell* const* cell = std::get_if<Cell*>(&meaning);
    const Value value = cell ? driver.interpreter().global_value(**cell) : Value();
    if (!value.is_closure()) return {};
    const Span lambda = procedure_info(value).span;
    const ProcedureDefinition* definition = driver.procedures().find(**cell);
    if (definition != nullptr && definition->lambda == lambda) return definition->form;
    // Another procedure made it, or it has a second name. Then its lambda is all that there is to show.
    return driver.interpreter().sources().is_users(lambda) ? lambda : Span();
}

}  // namespace
}  // namespace stages

constinit const StageModel stage_model = {stages::inspect, stages::find_definition};

}  // namespace triglot::scheme
