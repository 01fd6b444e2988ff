#include "scheme/runtime/driver.hpp"

#include "common/host/host.hpp"
#include "scheme/reader/opening.hpp"
#include "scheme/runtime/top_level_loop.hpp"

namespace triglot::scheme {

Driver::Driver(Interpreter& interpreter, Options options)
    : interpreter_(interpreter),
      options_(std::move(options)),
      files_(interpreter, options_.include_directories, options_.fold_case),
      pipeline_(*this),
      dialects_(*this),
      program_(interpreter, built_ins(), Namespace::Kind::Program),
      libraries_(*this),
      expansion_{interpreter, built_ins(), pipeline_, libraries_},
      lang_files_(interpreter, files_),
      modules_(*this),
      control_{control_cell("%handlers", Value::empty_list()),
               control_cell("%choices", Value::empty_list()),
               control_cell("%loading", Value::small(0)),
               control_cell("%winds", Value::boolean(false)),
               control_cell("%prints-expressions", Value::boolean(false)),
               control_cell("%prints-curly-pairs", Value::boolean(true)),
               control_cell("%prints-all-pairs-as-mutable", Value::boolean(false))},
      uncaught_(*this) {
    control_cell("%raised-at", Value::boolean(false));
    control_cell("%parameters", Value::empty_list());
    control_cell("%processes", Value::boolean(false));
}

Cell& Driver::control_cell(std::string_view name, Value value) {
    Cell& cell = built_ins().top_level().cell(heap().intern(name));
    cell.value = value;
    return cell;
}

void Driver::run(const Source& source) {
    if (const auto reason = objection(options_, interpreter_.policy()))
        throw Error(ErrorKind::Other, *reason);
    uncaught_.undo_fluid_lets();
    const Source& program = files_.program_in(source);
    const SourceMode mode = choose_mode(program);
    const bool is_module = mode.dialect->has_modules && source.origin() != Origin::Prompt;
    Module* module = is_module ? &modules_.add_program(program, mode) : nullptr;
    modules_.begin(module, 0, {});
    TopLevelLoop loop = module ? TopLevelLoop(*this, *module) : TopLevelLoop(*this, program, mode, program_);
    // A #!no-fold-case in the source holds for later entries at the prompt, even after an error.
    try {
        loop.run();
    } catch (Error& error) {
        files_.main_mode().fold_case = loop.folds_case();
        uncaught_.leave_winds(error, source.origin());
        throw;
    }
    files_.main_mode().fold_case = loop.folds_case();
}

void Driver::note_once(const std::string& text) {
    if (notes_.insert(text).second) host().write_message("note: " + text + "\n");
}

SourceMode Driver::choose_mode(const Source& source) {
    const bool is_typed = source.origin() == Origin::Prompt;
    const Dialect* declared = dialects_.declared_by(source);
    if (!is_typed || !files_.has_run_any() || declared) {
        dialects_.enter(declared ? *declared : dialects_.for_unmarked_files());
        files_.main_mode().fold_case &= !opening_of(source.text()).starts_with_import;
    }
    SourceMode mode = files_.main_mode();
    mode.execution = is_typed ? ExecutionMode::Framed : ExecutionMode::Fast;
    mode.echo = is_typed || options_.echo || mode.dialect->echoes;
    // A later entry may run this one's procedures in parallel. But a view should not count the extra steps.
    mode.interleaved = is_typed && !interpreter_.observer();
    return mode;
}

}  // namespace triglot::scheme
