#include "scheme/runtime/driver.hpp"

#include <algorithm>

#include "common/eval/procedure.hpp"
#include "common/host/host.hpp"
#include "common/source/decode.hpp"
#include "scheme/data_state.hpp"
#include "scheme/lowering/datum.hpp"
#include "scheme/lowering/expander.hpp"
#include "scheme/lowering/passes/passes.hpp"
#include "scheme/runtime/advice.hpp"
#include "scheme/runtime/held_procedures.hpp"
#include "scheme/runtime/program.hpp"

namespace triglot::scheme {
namespace {

// The host's errors have no place of their own.
template <class Action>
auto at_place(Span span, const Action& action) {
    try {
        return action();
    } catch (Error& error) {
        error.span = error.span.or_else(span);
        throw;
    }
}

}  // namespace

Driver::Driver(Scheme& scheme)
    : scheme_(scheme),
      interpreter_(scheme.interpreter()),
      built_ins_(*this),
      program_(interpreter_, built_ins_, Namespace::Kind::Program),
      libraries_(*this),
      control_{control_cell("%handlers", Value::empty_list()), control_cell("%choices", Value::empty_list()),
               control_cell("%loading", Value::small(0))},
      main_mode_{.fold_case = scheme.options().fold_case} {
    control_cell("%winds", Value::boolean(false));
    control_cell("%parameters", Value::empty_list());
    control_cell("%processes", Value::boolean(false));
    const auto share = [&](std::string_view name, Cell& cell) {
        built_ins_.top_level().bind(interpreter_.heap().intern(name), &cell);
    };
    share("%input-port", scheme.data().input_port);
    share("%output-port", scheme.data().output_port);
    share("%error-port", scheme.data().error_port);
}

Cell& Driver::control_cell(std::string_view name, Value value) {
    Cell& cell = built_ins_.top_level().cell(interpreter_.heap().intern(name));
    cell.value = value;
    return cell;
}

void Driver::run(const Source& source) {
    const Options& options = scheme_.options();
    if (const auto reason = objection(options, interpreter_.policy())) throw Error(ErrorKind::Other, *reason);
    const bool is_typed = source.origin() == Origin::Prompt;
    const Dialect dialect = dialect_of(source);
    if (!is_typed || source_modes_.empty() || !dialect.language.empty()) {
        main_mode_.dialect = dialect;
        main_mode_.fold_case = options.fold_case && !dialect.keeps_case;
    }
    SourceMode mode = main_mode_;
    mode.execution = is_typed ? ExecutionMode::Framed : ExecutionMode::Fast;
    mode.echo = is_typed || options.echo || dialect.is_sicp();
    // A later entry may run this one's procedures in parallel. But a view should not count the extra steps.
    mode.interleaved = is_typed && !interpreter_.observer();

    Program program(*this, source, mode, program_);
    try {
        program.run();
    } catch (Error& error) {
        main_mode_.fold_case = program.folds_case();
        blame_parentheses(*this, error);
        if (dialect.is_foreign() && error.catchable()) {
            error.notes.push_back({"this file is #lang " + std::string(dialect.language) +
                                   ". Racket itself is not supported, so it was tried as Scheme"});
        }
        throw;
    }
    main_mode_.fold_case = program.folds_case();
}

const SourceMode& Driver::prepare(const Source& source, SourceMode mode, Namespace& top_level) {
    const Survey found = survey(source, mode.fold_case, interpreter_.heap(), built_ins_, top_level);
    for (const Symbol keyword : found.keywords_redefined) top_level.define_variable(keyword);
    if (found.needs_frames) mode.execution = ExecutionMode::Framed;
    mode.interleaved |= found.runs_in_parallel;
    if (!dialect_of(source).language.empty()) modules_[&source] = found;
    return source_modes_[&source] = mode;
}

void Driver::hide_other_modules(const Source& source, Namespace& top_level) {
    const auto module = modules_.find(&source);
    if (module == modules_.end()) return;
    for (const Symbol name : module->second.definitions) {
        const Cell& cell = top_level.cell(name);
        const Source* owner = cell.defined ? interpreter_.sources().find(cell.defined_at) : nullptr;
        if (modules_.contains(owner) && owner->name() != source.name()) top_level.renew(name);
    }
}

std::span<const Span> Driver::requirements_of(const Source& source) const {
    const auto module = modules_.find(&source);
    if (module == modules_.end()) return {};
    return module->second.requirements;
}

const SourceMode& Driver::source_mode_at(Span span) const {
    const auto found = source_modes_.find(interpreter_.sources().find(span));
    return found == source_modes_.end() ? main_mode_ : found->second;
}

ExecutionMode Driver::execution_mode_for(const Namespace& top_level, const SourceMode& mode) const {
    return top_level.is_program() ? mode.execution : ExecutionMode::Library;
}

core::Expression* Driver::apply_passes(Expander& expander, core::Expression* expression,
                                       const SourceMode& mode) {
    const Options& options = scheme_.options();
    const Pass pass{expander.build, built_ins_, interpreter_.nesting()};
    const bool is_built_in = expander.site().top_level == &built_ins_.top_level();
    const bool is_lazy = options.order == Order::Normal || options.lazy_define;
    if (is_lazy && expander.site().top_level->is_program()) {
        delay_operands(pass, expression, options.lazy_define);
    } else if (is_lazy) {
        force_callbacks(pass, expression);
    }
    if (is_built_in) return expression;
    if (mode.interleaved) add_yield_points(pass, expression);
    if (options.operands == OperandOrder::RightToLeft) reverse_operands(pass, expression);
    return expression;
}

Value Driver::compile_datum(Value datum, Namespace& top_level, Frame frame, Span span) {
    const auto unit = std::make_shared<Unit>(interpreter_.heap());
    const Root kept_frame(interpreter_.heap(), frame.object());
    const Syntax& form = *SyntaxMaker(unit->arena, span).make(datum);
    const SourceMode& mode = source_mode_at(span);
    Expander expander(*this, top_level, unit);
    const core::Expression& expression = *apply_passes(expander, expander.top_level_form(form, true), mode);
    return interpreter_.compile(
        expression, {frame.is_global() ? execution_mode_for(top_level, mode) : ExecutionMode::Framed,
                     Frame(kept_frame.get())});
}

Value Driver::evaluate_apart(Expander& expander, core::Expression* expression) {
    const Span span = expression->span;
    const SourceMode& mode = source_mode_at(span);
    const Environment environment{execution_mode_for(*expander.site().top_level, mode)};
    return apply_apart(interpreter_.compile(*apply_passes(expander, expression, mode), environment),
                       Value::empty_list(), span);
}

Value Driver::apply_apart(Value procedure, Value argument_list, Span span) {
    const Nested nested(interpreter_.nesting(), span);
    return interpreter_.apply(built_ins_.procedure("%apart"), {procedure, argument_list});
}

std::optional<std::string> Driver::find_file(const std::string& name, Span from) {
    std::vector<std::string> folders;
    const Source* source = interpreter_.sources().find(from);
    if (source && source->origin() == Origin::File)
        folders.push_back(source->name().substr(0, source->name().rfind('/') + 1));
    folders.emplace_back();
    for (const std::string& folder : scheme_.options().include_directories) folders.push_back(folder + "/");
    for (const std::string& folder : folders) {
        std::string path = name.starts_with('/') ? name : folder + name;
        if (at_place(from, [&] { return interpreter_.host().file_exists(path); })) return path;
    }
    return std::nullopt;
}

const Source& Driver::read_file(const std::string& path, Span from) {
    std::string text =
        at_place(from, [&] { return decode_source(interpreter_.host().read_file(path), path); });
    return interpreter_.sources().add(path, std::move(text), Origin::File);
}

void Driver::keep(const std::shared_ptr<Unit>& unit) {
    if (!kept_.empty() && kept_.back() == unit) return;
    kept_.push_back(unit);
    interpreter_.heap().charge(static_cast<std::ptrdiff_t>(sizeof(Unit) + 2 * unit->arena.bytes()));
}

void Driver::note_definition(const core::Expression& expression, const Syntax& form, bool fold_case) {
    const auto* sequence = expression.as<core::Sequence>();
    const bool is_echoed =
        sequence && sequence->steps.size() == 2 && sequence->steps[1]->as<core::Constant>();
    const auto* definition = (is_echoed ? sequence->steps[0] : &expression)->as<core::Definition>();
    if (definition && definition->value->as<core::Lambda>())
        procedures_[definition->cell] = {form.span, definition->value->span, fold_case};
}

std::string Driver::recompile() {
    if (const auto reason = objection(scheme_.options(), interpreter_.policy()))
        throw Error(ErrorKind::Other, *reason);
    std::size_t compiled = 0;
    std::size_t kept = 0;
    std::string old_procedures;
    for (Cell* cell : std::vector(interpreter_.defined_globals())) {
        if (cell->visibility != Visibility::Program) continue;
        const Value value = interpreter_.global_value(*cell);
        const auto found = procedures_.find(cell);
        if (value.is_closure() && found != procedures_.end() &&
            procedure_info(value).span == found->second.lambda) {
            const Source& source = *interpreter_.sources().find(found->second.form);
            Reader reader(source, found->second.fold_case, source.offset(found->second.form));
            const auto unit = std::make_shared<Unit>(interpreter_.heap());
            const Syntax& form = *reader.next(unit->arena);
            Expander expander(*this, program_, unit);
            evaluate_apart(expander, expander.top_level_form(form, false));
            ++compiled;
        } else if (holds_procedure(value, scheme_)) {
            old_procedures += (old_procedures.empty() ? "" : ", ") + std::string(cell->name.name());
        } else {
            ++kept;
        }
    }
    const auto counted = [](std::size_t count, const std::string& noun) {
        return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
    };
    return "Compiled " + counted(compiled, "procedure") + " again and kept " + counted(kept, "other value") +
           "." +
           (old_procedures.empty() ? ""
                                   : "\nDefine these again: " + old_procedures +
                                         ". They hold procedures from before, which may mix the two scopes "
                                         "and are not eq? to the new ones.");
}

void Driver::note_macro_use(Span rules, const Syntax& form) {
    if (form.span.begin >= rules.begin && form.span.end <= rules.end) return;  // It is using itself.
    std::vector<Span>& places =
        macro_uses_.try_emplace(rules.end, MacroUses{rules, form[0].symbol()}).first->second.places;
    if (places.empty() || places.back() != form.span) places.push_back(form.span);
}

// Code keeps the places of the template alone. So look for a use in the procedures that were running.
Note Driver::likeliest_use(const MacroUses& uses, const Error& error) const {
    const auto note = [&](const std::string& which, Span place) {
        return Note{
            "in the expansion of the macro " + std::string(uses.name.name()) + ", " + which + "used here",
            place};
    };
    if (uses.places.size() == 1) return note("", uses.places.front());
    if (error.backtrace.empty()) return note("last ", uses.places.back());
    for (const PendingCall& call : error.backtrace) {
        const auto running = std::find_if(procedures_.begin(), procedures_.end(), [&](const auto& entry) {
            return entry.first->name.name() == call.procedure;
        });
        if (running == procedures_.end()) continue;
        const Span form = running->second.form;
        const auto is_inside = [&](Span place) { return place.begin >= form.begin && place.end <= form.end; };
        const auto first = std::find_if(uses.places.begin(), uses.places.end(), is_inside);
        if (first == uses.places.end()) continue;
        return note(std::any_of(first + 1, uses.places.end(), is_inside) ? "first " : "", *first);
    }
    return note("first ", uses.places.front());
}

void Driver::explain_macro(Error& error) const {
    const auto found = macro_uses_.lower_bound(error.span.end);
    if (!error.span.known() || found == macro_uses_.end() || found->second.rules.begin > error.span.begin)
        return;
    error.notes.push_back(likeliest_use(found->second, error));
}

}  // namespace triglot::scheme
