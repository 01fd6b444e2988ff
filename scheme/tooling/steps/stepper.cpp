#include "scheme/tooling/steps/stepper.hpp"

#include <algorithm>

#include "scheme/primitives/context.hpp"
#include "scheme/tooling/steps/notation.hpp"
#include "scheme/tooling/steps/printer.hpp"
#include "scheme/tooling/steps/rewriter.hpp"
#include "scheme/tooling/steps/translator.hpp"

namespace triglot::scheme::steps {
namespace {

// Scheme's own top-level loop reads and expands each form, so `load`, `exit`, #lang files and syntax
// errors are just as in a plain run. Then it offers the form to this. The Translator makes it a term,
// and the Rewriter takes that to a value by the Rules, with the EngineBridge for the built-ins.
class Stepper final : public FormRunner {
public:
    Stepper(Driver& driver, RewritingListener& listener, EvaluationOrder order)
        : driver_(driver),
          listener_(listener),
          bridge_(driver),
          translator_(bridge_),
          rewriter_(bridge_, listener, order,
                    [this](std::string_view name) { return translator_.has_seen_global(name); }) {}

    // The definitions in a top-level begin are global. Any other begin is rewritten as one expression.
    bool splices(const Syntax& form) override {
        const auto is_definition = [&](const Syntax* item) {
            return translator_.keyword_of(*item).starts_with("define");
        };
        if (translator_.keyword_of(form) != "begin" || std::ranges::none_of(form.items, is_definition))
            return false;
        if (!is_loading() && !is_part_of_splice(form)) spliced_ = form.span;
        return true;
    }

    bool run(const Syntax& form) override {
        note_modifiers();
        if (translator_.keyword_of(form) == "define-record-type") remember_modifiers(form);
        if (is_left_to_engine(form)) return false;
        if (is_loading()) {
            rewrite(form, false);
        } else {
            listener_.follow(form.span, [&] { return result_of(rewrite(form, true), form); });
        }
        return true;
    }

private:
    bool is_loading() const { return driver_.control().loading.value != Value::small(0); }
    bool is_part_of_splice(const Syntax& form) const {
        return form.span.begin >= spliced_.begin && form.span.end <= spliced_.end;
    }

    // These define macros or built-ins, or bring in other files, whose forms come back here.
    bool is_left_to_engine(const Syntax& form) {
        const std::string_view keyword = translator_.keyword_of(form);
        return keyword.starts_with("#%") || keyword == "import" || keyword == "define-library" ||
               keyword.starts_with("define-syntax") || keyword == "define-macro" ||
               keyword == "define-record-type" || is_load(form);
    }

    // A call of the built-in load on the name of a file.
    bool is_load(const Syntax& form) {
        if (!form.starts_with("load") || form.size() != 2 || !is_string(form[1].datum)) return false;
        const Meaning meaning = driver_.program().meaning(form[0].symbol());
        return !is_keyword(meaning) && driver_.interpreter().global_value(*std::get<Cell*>(meaning)) ==
                                           driver_.built_ins().procedure("load");
    }

    // A record's modifiers must stop the rewriting, as set-car! does. They exist only once the engine has
    // run the definition, so they are noted before the next form.
    void remember_modifiers(const Syntax& definition) {
        for (const Syntax* field : definition.from(4)) {
            if (field->size() == 3) modifiers_.push_back(&driver_.program().cell((*field)[2].symbol()));
        }
    }
    void note_modifiers() {
        for (Cell* cell : std::exchange(modifiers_, {}))
            bridge_.note_mutator(driver_.interpreter().global_value(*cell));
    }

    TermPtr rewrite(const Syntax& form, bool is_shown) {
        try {
            return rewriter_.evaluate(translator_.top_level(form), is_shown);
        } catch (
            const MemoryExhausted&) {  // The engine would collect and try again, but the form is half done.
            const std::string limit = std::to_string(driver_.heap().limit() >> 20);
            throw Error(ErrorKind::MemoryLimit, "out of memory; the limit is " + limit + " MiB");
        }
    }

    RewritingListener::Result result_of(const TermPtr& value, const Syntax& form) {
        const bool is_datum = value->kind == Kind::Datum;
        if (is_datum && value->value().is_unspecified()) return {};
        return {.text = [this, value] { return value_text(bridge_, value); },
                .is_definition = value->kind == Kind::Define,
                .is_comparable = is_datum && !value->value().is(Type::Values) &&
                                 is_quotable(value->value()) && !is_part_of_splice(form)};
    }

    Driver& driver_;
    RewritingListener& listener_;
    EngineBridge bridge_;
    Translator translator_;
    Rewriter rewriter_;
    Span spliced_;  // The latest top-level begin that was taken apart.
    std::vector<Cell*> modifiers_;
};

std::optional<Error> needs_lexical_scope(const EnvironmentPolicy& policy) {
    if (&policy == &lexical_scope) return std::nullopt;
    const std::string scope = std::string(policy.name()) + " scope";
    return Error(ErrorKind::Other, "the substitution model needs lexical scope")
        .with_note("it replaces a name where the name is written, but under " + scope +
                   (policy.finds_by_binder() ? " an inner procedure cannot see the names around it"
                                             : " a name's meaning depends on who calls"))
        .with_note("`triglot compare` and `triglot diagram` show " + scope);
}

void start_stepping(Language& language, RewritingListener& listener, EvaluationOrder order) {
    Driver& driver = static_cast<PrimitiveContext&>(language).driver();
    driver.set_form_runner(std::make_unique<Stepper>(driver, listener, order));
}

}  // namespace

constinit const SubstitutionModel substitution_model = {needs_lexical_scope, start_stepping};

}  // namespace triglot::scheme::steps
