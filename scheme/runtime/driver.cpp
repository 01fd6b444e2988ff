#include "scheme/runtime/driver.hpp"

#include "scheme/runtime/top_level_loop.hpp"

namespace triglot::scheme {

Driver::Driver(Interpreter& interpreter, Options options)
    : interpreter_(interpreter),
      options_(std::move(options)),
      files_(interpreter, options_.include_directories, options_.fold_case),
      pipeline_(*this),
      built_ins_(*this),
      program_(interpreter, built_ins_, Namespace::Kind::Program),
      libraries_(*this),
      expansion_{interpreter, built_ins_, pipeline_, libraries_},
      modules_(interpreter),
      control_{control_cell("%handlers", Value::empty_list()), control_cell("%choices", Value::empty_list()),
               control_cell("%loading", Value::small(0)), control_cell("%winds", Value::boolean(false))},
      uncaught_(*this) {
    control_cell("%raised-at", Value::boolean(false));
    control_cell("%parameters", Value::empty_list());
    control_cell("%processes", Value::boolean(false));
}

Cell& Driver::control_cell(std::string_view name, Value value) {
    Cell& cell = built_ins_.top_level().cell(heap().intern(name));
    cell.value = value;
    return cell;
}

void Driver::run(const Source& source) {
    if (const auto reason = objection(options_, interpreter_.policy()))
        throw Error(ErrorKind::Other, *reason);
    uncaught_.undo_fluid_lets();
    TopLevelLoop loop(*this, source, choose_mode(source), program_);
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

SourceMode Driver::choose_mode(const Source& source) {
    const bool is_typed = source.origin() == Origin::Prompt;
    const Dialect dialect = dialect_of(source);
    SourceMode& main_mode = files_.main_mode();
    if (!is_typed || !files_.has_run_any() || !dialect.language.empty()) {
        main_mode.dialect = dialect;
        main_mode.fold_case = options_.fold_case && !dialect.keeps_case;
    }
    SourceMode mode = main_mode;
    mode.execution = is_typed ? ExecutionMode::Framed : ExecutionMode::Fast;
    mode.echo = is_typed || options_.echo || dialect.is_sicp();
    // A later entry may run this one's procedures in parallel. But a view should not count the extra steps.
    mode.interleaved = is_typed && !interpreter_.observer();
    return mode;
}

}  // namespace triglot::scheme
