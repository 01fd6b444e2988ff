#include "scheme/runtime/top_level_loop.hpp"

#include "common/eval/debug_listener.hpp"
#include "common/host/host.hpp"
#include "common/language/language.hpp"
#include "scheme/lowering/expander.hpp"
#include "scheme/reader/opening.hpp"
#include "scheme/runtime/form_inspector.hpp"
#include "scheme/runtime/require.hpp"

namespace triglot::scheme {
namespace {

// Surveys the source, and settles how it will run.
SourceMode prepare(Driver& driver, const Source& source, SourceMode mode, Namespace& top_level,
                   bool is_module) {
    const auto look = [&] {
        return survey(driver.lang_files().reader_for(source, mode), driver.heap(),
                      driver.dialects().built_ins_of(top_level.dialect()), top_level);
    };
    Survey found = look();
    if (driver.dialects().follow_signs(source, found, mode, top_level)) found = look();
    const DebugListener* debugger = driver.interpreter().debugger();
    if (found.needs_frames || (debugger != nullptr && debugger->wants_frames()))
        mode.execution = ExecutionMode::Framed;
    mode.interleaved |= found.runs_in_parallel;
    driver.files().set_mode(source, mode);
    if (is_module) return mode;
    for (const Symbol keyword : found.keywords_redefined) top_level.define_variable(keyword);
    const bool is_lang_file = mode.dialect->is_hosted_by_racket && !mode.dialect->has_modules &&
                              !opening_of(source.text()).language.empty();
    if (is_lang_file) driver.lang_files().add(source, std::move(found));
    return mode;
}

// A name that a macro defines for itself must be known before any part of that expansion uses it.
void declare_if_inserted(Expander& expander, const Syntax& form) {
    if (form.size() < 2 || !form.is_list() || !expander.names.is(form[0], "define")) return;
    const Syntax* name = &form[1];
    while (name->is_combination()) name = &(*name)[0];
    if (name->alias) expander.names.define_top_level_variable(*name);
}

}  // namespace

TopLevelLoop::TopLevelLoop(Driver& driver, const Source& source, const SourceMode& mode, Namespace& top_level)
    : driver_(driver),
      source_(source),
      top_level_(top_level),
      mode_(prepare(driver, source, mode, top_level, false)),
      reader_(driver.lang_files().reader_for(source, mode_)),
      is_typed_(source.origin() == Origin::Prompt) {}

TopLevelLoop::TopLevelLoop(Driver& driver, Module& module)
    : driver_(driver),
      source_(*module.source),
      top_level_(*module.top_level),
      mode_(module.parent ? module.mode : prepare(driver, source_, module.mode, top_level_, true)),
      reader_(source_, false),
      body_(std::in_place, driver.heap(), module),
      is_typed_(false) {
    module.mode = mode_;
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
    FormInspector* const inspector = action == &Interpreter::eval ? driver_.inspector : nullptr;
    while (const Syntax* written = next_form()) {
        if (inspector) inspector->begin_form(*written, storage_);
        if (may_clash_) driver_.lang_files().hide_other_modules(source_, top_level_);
        may_clash_ = written->starts_with("#%require") || written->starts_with("require");

        Expander expander(driver_.expansion(), top_level_, storage_);
        trying_again_ = asks_to_try_again(expander, *written);
        if (!trying_again_) drop_search();
        const Syntax& form = in_own_dialect(expander, *written);
        core::Expression* expression = expand(expander, form);
        if (spliced_.empty()) storage_.reset();
        if (inspector) inspector->take_form(expander, expression, mode_);
        if (inspector || !expression || is_taken_by_runner(form)) continue;

        driver_.procedures().note(*expression, form, reader_.folds_case());
        return (driver_.interpreter().*action)(*driver_.pipeline().apply_passes(expander, expression, mode_),
                                               {Pipeline::execution_mode_for(top_level_, mode_)});
    }
    return std::nullopt;
}

core::Expression* TopLevelLoop::expand(Expander& expander, const Syntax& form) {
    try {
        if (trying_again_) return expander.call_built_in(form.span, "%backtrack", {});
        const Syntax* code = top_level_.dialect().has_modules ? unless_module_form(expander, form) : &form;
        return code ? expander.top_level_form(*code, is_typed_ && mode_.dialect->echoes_definitions)
                    : nullptr;
    } catch (Error& error) {
        driver_.procedures().explain_macro(driver_.expansion().macro_uses, error);
        throw;
    }
}

// Expands any macro at the head of the form. If that shows a begin, a require or the like, this deals with it
// and gives null.
const Syntax* TopLevelLoop::unless_module_form(Expander& expander, const Syntax& form) {
    const Expander::Head head = expander.expand_head(form);
    const Role role = head.special ? head.special->role : Role::Expression;
    // At the prompt, only the last part of a begin is echoed.
    if (!belongs_to_module(role) && (role != Role::Splice || (is_typed_ && &form == head.form)))
        return head.form;
    const std::vector<const Syntax*> parts =
        role == Role::Splice
            ? std::vector(head.form->items.begin() + 1, head.form->items.end())
            : declare(driver_, body_ ? body_->module() : driver_.modules().of_prompt(), expander, head);
    for (const Syntax* part : parts) declare_if_inserted(expander, *part);
    spliced_.insert(spliced_.end(), parts.rbegin(), parts.rend());
    return nullptr;
}

// A runner knows only the program's top level, and only forms that the user wrote.
bool TopLevelLoop::is_taken_by_runner(const Syntax& form) const {
    FormRunner* runner = driver_.form_runner();
    if (!runner || &top_level_ != &driver_.program()) return false;
    return !(top_level_.dialect().has_modules && form.is_combination() && form[0].alias) && runner->run(form);
}

// Outside a module, Racket's require and provide are #%require and #%provide. SICP has a require of its own.
const Syntax& TopLevelLoop::in_own_dialect(Expander& expander, const Syntax& form) const {
    if (!mode_.dialect->renames_require || !(form.starts_with("require") || form.starts_with("provide")))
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
    if (top_level_.dialect().has_modules) return false;  // See unless_module_form.
    return driver_.form_runner() ? driver_.form_runner()->splices(form) : mode_.dialect->echoes;
}

// Racket runs what a module requires before any of its body. Met again in its place, the form does nothing.
const Syntax* TopLevelLoop::read_form(SyntaxArena& arena) {
    if (body_) {
        const Syntax* form = body_->next();
        Module* main = form ? nullptr : body_->take_separate_main();
        if (!main) return form;
        Expander expander(driver_.expansion(), top_level_, storage_);
        return form_to_run(expander, *main, main->span);
    }
    const std::span<const Span> requirements = driver_.lang_files().requirements_of(source_);
    if (requirements_read_ == requirements.size()) return reader_.next(arena);
    return Reader(source_, mode_.fold_case, source_.offset(requirements[requirements_read_++])).next(arena);
}

// In #lang sicp, (amb) at top level does what try-again does in the book.
bool TopLevelLoop::asks_to_try_again(Expander& expander, const Syntax& form) const {
    const Syntax& name = form.is_proper_list() && form.size() == 1 ? form[0] : form;
    const bool is_request = name.is_named("try-again") ||
                            (form.is_list() && name.is_named("amb") && mode_.dialect->amb_tries_again);
    return is_request && expander.names.resolve(name) == driver_.built_ins().keyword(name.symbol());
}

void TopLevelLoop::echo(Value value) const {
    if (mode_.echo && !driver_.form_runner()) echo_values(driver_.interpreter(), value, source_.origin());
}

void echo_values(Interpreter& interpreter, Value value, Origin origin) {
    const auto& language = static_cast<const Language&>(interpreter.language());
    for (const Value each : value.is(Type::Values) ? std::span<const Value>(value.slots(), value.size())
                                                   : std::span<const Value>(&value, 1)) {
        if (!each.is_unspecified()) language.hand_over(each, origin);
    }
}

}  // namespace triglot::scheme
