#include "scheme/runtime/top_level_loop.hpp"

#include "common/host/host.hpp"
#include "common/language/language.hpp"
#include "scheme/lowering/expander.hpp"

namespace triglot::scheme {
namespace {

// Surveys the source, and settles how it will run.
SourceMode prepare(Driver& driver, const Source& source, SourceMode mode, Namespace& top_level) {
    Survey found = survey(source, mode.fold_case, driver.heap(), driver.built_ins(), top_level);
    for (const Symbol keyword : found.keywords_redefined) top_level.define_variable(keyword);
    if (found.needs_frames) mode.execution = ExecutionMode::Framed;
    mode.interleaved |= found.runs_in_parallel;
    if (!dialect_of(source).language.empty()) driver.modules().add(source, std::move(found));
    driver.files().set_mode(source, mode);
    return mode;
}

}  // namespace

TopLevelLoop::TopLevelLoop(Driver& driver, const Source& source, const SourceMode& mode, Namespace& top_level)
    : driver_(driver),
      source_(source),
      top_level_(top_level),
      mode_(prepare(driver, source, mode, top_level)),
      reader_(source, mode.fold_case),
      is_typed_(source.origin() == Origin::Prompt) {
    if (!mode.dialect.language.empty()) reader_.share_strings(driver.modules().string_literals());
}

void TopLevelLoop::run() {
    Host& host = driver_.interpreter().host();
    while (true) {
        try {
            const std::optional<Value> value = next(&Interpreter::eval);
            if (!value) return;
            driver_.files().main_mode().fold_case = folds_case();
            if (Observer* observer = driver_.interpreter().observer()) observer->on_top_level_value(*value);
            echo(*value);
        } catch (Error& error) {
            if (!trying_again_ || error.code != search_exhausted) throw;
            driver_.uncaught().leave_winds(error, source_.origin());
            host.write(host.at_line_start() ? ";; There are no more values.\n"
                                            : "\n;; There are no more values.\n");
        } catch (const MemoryExhausted&) {
            driver_.interpreter().heap().collect(Heap::Depth::Full);
            throw Error(ErrorKind::MemoryLimit,
                        "out of memory: the program's text needs more than the limit allows");
        }
    }
}

std::optional<Value> TopLevelLoop::next(Value (Interpreter::*action)(const core::Expression&, EvalContext)) {
    while (const Syntax* written = next_form()) {
        if (may_clash_) driver_.modules().hide_other_modules(source_, top_level_);
        may_clash_ = written->starts_with("#%require") || written->starts_with("require");

        Expander expander(driver_.expansion(), top_level_, storage_);
        if (spliced_.empty()) storage_.reset();
        trying_again_ = asks_to_try_again(expander, *written);
        if (!trying_again_) drop_search();
        const Syntax& form = in_own_dialect(expander, *written);
        core::Expression* expression = expand(expander, form);
        if (FormRunner* runner = driver_.form_runner(); runner && runner->run(form)) continue;

        driver_.procedures().note(*expression, form, reader_.folds_case());
        return (driver_.interpreter().*action)(*driver_.pipeline().apply_passes(expander, expression, mode_),
                                               {Pipeline::execution_mode_for(top_level_, mode_)});
    }
    return std::nullopt;
}

core::Expression* TopLevelLoop::expand(Expander& expander, const Syntax& form) {
    try {
        return trying_again_ ? expander.call_built_in(form.span, "%backtrack", {})
                             : expander.top_level_form(form, is_typed_);
    } catch (Error& error) {
        driver_.procedures().explain_macro(driver_.expansion().macro_uses, error);
        throw;
    }
}

// Racket's require and provide are #%require and #%provide here, since SICP has a require of its own.
const Syntax& TopLevelLoop::in_own_dialect(Expander& expander, const Syntax& form) const {
    if (!mode_.dialect.is_foreign() || !(form.starts_with("require") || form.starts_with("provide")))
        return form;
    const std::string keyword = "#%" + std::string(form[0].symbol().name());
    return *expander.list(form.span, {expander.built_in_name(form.span, keyword)}, form.from(1));
}

// Forgets the open choices of the last `amb`.
void TopLevelLoop::drop_search() const {
    Cell& choices = driver_.control().choices;
    if (!choices.value.is_pair()) return;
    choices.value = Value::empty_list();
    driver_.interpreter().variables().drop_trail();
}

const Syntax* TopLevelLoop::next_form() {
    if (spliced_.empty()) {
        storage_ = std::make_shared<FormStorage>(driver_.heap());
        const bool folded = reader_.folds_case();
        spliced_.push_back(read_form(storage_->arena));
        if (reader_.folds_case() != folded) {  // It has met #!fold-case or #!no-fold-case.
            SourceMode changed = mode_;
            changed.fold_case = !folded;
            driver_.files().set_mode(source_, changed);
        }
    }
    while (true) {
        poll_limits();
        const Syntax* form = spliced_.back();
        spliced_.pop_back();
        if (!form || !is_spliced(*form)) return form;
        spliced_.insert(spliced_.end(), form->items.rbegin(), form->items.rend() - 1);
    }
}

// In #lang sicp, each part of a top-level begin is a top-level form, and so is echoed.
bool TopLevelLoop::is_spliced(const Syntax& form) const {
    if (!form.starts_with("begin") || form.size() < 2 || form.tail) return false;
    return driver_.form_runner() ? driver_.form_runner()->splices(form) : mode_.dialect.is_sicp();
}

// Racket runs what a module requires before any of its body. Met again in its place, the form does nothing.
const Syntax* TopLevelLoop::read_form(SyntaxArena& arena) {
    const std::span<const Span> requirements = driver_.modules().requirements_of(source_);
    if (requirements_read_ == requirements.size()) return reader_.next(arena);
    return Reader(source_, mode_.fold_case, source_.offset(requirements[requirements_read_++])).next(arena);
}

// In #lang sicp, (amb) at top level does what try-again does in the book.
bool TopLevelLoop::asks_to_try_again(Expander& expander, const Syntax& form) const {
    const Syntax& name = form.is_proper_list() && form.size() == 1 ? form[0] : form;
    const bool is_request =
        name.is_named("try-again") || (form.is_list() && name.is_named("amb") && mode_.dialect.is_sicp());
    return is_request && expander.names.resolve(name) == driver_.built_ins().keyword(name.symbol());
}

void TopLevelLoop::echo(Value value) const {
    if (!mode_.echo || driver_.form_runner()) return;
    const auto& language = static_cast<const Language&>(driver_.interpreter().language());
    for (const Value each : value.is(Type::Values) ? std::span<const Value>(value.slots(), value.size())
                                                   : std::span<const Value>(&value, 1)) {
        if (!each.is_unspecified()) language.hand_over(each, source_.origin());
    }
}

}  // namespace triglot::scheme
