// Eval, load and environments. Each compiles, and then has the engine call the result.
#include "common/eval/procedure.hpp"
#include "scheme/lowering/datum.hpp"
#include "scheme/lowering/forms/tables.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/primitives/environment_object.hpp"
#include "scheme/primitives/tables.hpp"
#include "scheme/runtime/top_level_loop.hpp"

namespace triglot::scheme {
namespace {

Value program_environment(Call& call) {
    return EnvironmentObject::make(call.heap(), driver_of(call).program());
}

EnvironmentObject or_programs(Call& call, std::optional<EnvironmentObject> environment) {
    return environment ? *environment : EnvironmentObject{program_environment(call)};
}

std::string path_to_load(Call& call, String name) {
    std::string written = name.utf8();
    std::string with_slashes = written;
    std::replace(with_slashes.begin(), with_slashes.end(), '\\', '/');
    const char* const ending = written.ends_with(".scm") ? "" : ".scm";
    for (const std::string& candidate : {written + ending, written, with_slashes + ending, with_slashes}) {
        if (const auto path = driver_of(call).files().find(candidate, call.span())) return *path;
    }
    return written;  // Reading it will say what is wrong.
}

std::size_t files_loading(Call& call) { return driver_of(call).control().loading.value.as_size(); }

Value load(Call& call, const std::string& path, Namespace& top_level, bool is_required = false) {
    Driver& driver = driver_of(call);
    if (files_loading(call) == SourceFiles::deepest) {
        throw Error(ErrorKind::TooLarge,
                    "files load one another more than " + std::to_string(SourceFiles::deepest) + " deep")
            .with_note("does " + path + " load itself?");
    }
    const Span span = call.span();
    const Source& source = driver.files().read(path, span);
    driver.modules().begin_file(path, is_required, files_loading(call));
    const Source* loader = call.interpreter().sources().find(span);
    const Dialect dialect = dialect_of(source);
    SourceMode mode = driver.files().mode_at(span);
    if (loader && loader->origin() == Origin::Prompt) mode = {.fold_case = mode.fold_case};
    mode.fold_case &= !dialect.keeps_case;
    mode.echo = dialect.is_sicp();
    mode.dialect = dialect;
    const Value loop = call.heap().make_foreign(
        std::make_unique<TopLevelLoop>(driver, source, mode, top_level), TopLevelLoop::foreign_kind);
    return call.tail_call(driver.built_ins().procedure("%run-loop"), {loop});
}

TopLevelLoop& loop_of(Value object) {
    return static_cast<TopLevelLoop&>(*object.slot(0).as_pointer<Foreign>());
}

// Expanding may run a library's body or a macro, out of sight of the handlers around this call. If that code
// raises an object, it is raised again here.
template <class Action>
Value expanding(Call& call, const Action& action) {
    Driver& driver = driver_of(call);
    try {
        return action();
    } catch (const Error& error) {
        const std::optional<Value> raised =
            driver.control().handlers.value.is_pair() ? driver.uncaught().take_raised(error) : std::nullopt;
        if (!raised) throw;
        return call.tail_call(driver.built_ins().procedure("%handle"), {*raised, span_to_value(error.span)});
    }
}

template <Namespace::Kind Kind>
constexpr auto environment_of = [](Call& call, Rest libraries) {
    SyntaxArena arena(call.heap());
    const Syntax& import_sets = *SyntaxMaker(arena, call.span()).make(call.heap().make_list(libraries));
    return expanding(call, [&] {
        return EnvironmentObject::make(call.heap(),
                                       driver_of(call).libraries().environment(import_sets, Kind));
    });
};

Value procedure_environment(Call& call, Value procedure) {
    if (!procedure.is_closure() || procedure_info(procedure).is_library)
        call.wrong_type(procedure, "a procedure that the program wrote");
    Driver& driver = driver_of(call);
    const std::optional<Frame> frame = procedure_frame(procedure);
    const Interpreter::Options& options = call.interpreter().options();
    const bool is_fast =
        !options.framed && !options.observer &&
        driver.files().mode_at(procedure_info(procedure).span).execution == ExecutionMode::Fast;
    if (!frame && is_fast)
        call.fail(ErrorKind::Other,
                  "this procedure was compiled without frames; run with --frames to keep them");
    return EnvironmentObject::make(call.heap(), driver.program(), frame.value_or(Frame()));
}

constexpr Primitive evaluation_declarations[] = {
    primitive("eval expression environment",
              "Evaluates data as code; in the program's environment if none is given.",
              [](Call& call, Value expression, std::optional<EnvironmentObject> given) {
                  const EnvironmentObject environment = or_programs(call, given);
                  return expanding(call, [&] {
                      return call.tail_call(driver_of(call).pipeline().compile_datum(
                          expression, environment.top_level(), environment.frame(), call.span()));
                  });
              }),
    primitive("load file environment",
              "Runs a file. It looks beside the loading file first, and adds a missing .scm.",
              [](Call& call, Value file, std::optional<EnvironmentObject> given) {
                  const String name = file.is(Type::Symbol)
                                          ? String{make_string(call.heap(), Symbol(file).name())}
                                          : expect<String>(call, file);
                  return load(call, path_to_load(call, name), or_programs(call, given).top_level());
              }),
    primitive("%load-once file", "Loads a file, unless it has been loaded this way before.",
              [](Call& call, String file) {
                  const std::string path = path_to_load(call, file);
                  Driver& driver = driver_of(call);
                  if (driver.modules().has_been_required(path, files_loading(call)))
                      return Value::unspecified();
                  return load(call, path, driver.program(), /*is_required=*/true);
              }),
    primitive("%compile-next loop", "The next form of a file as a procedure, or #f at the end.",
              [](Call& call, Value loop) {
                  const Root kept(call.heap(), loop);  // A macro may run.
                  return expanding(call, [&] {
                      const std::optional<Value> form = loop_of(loop).compile_next();
                      if (!form) driver_of(call).modules().end_file(files_loading(call) - 1);
                      return form.value_or(Value::boolean(false));
                  });
              }),
    primitive("%echo loop value", "Prints a top-level value, if the file's dialect does.",
              [](Call&, Value loop, Value value) { loop_of(loop).echo(value); }),
    primitive("interaction-environment|nearest-repl/environment", "The program's global environment.",
              [](Call& call) { return program_environment(call); }),
    primitive("environment libraries", "An environment that has only what the libraries export.",
              environment_of<Namespace::Kind::Sealed>),
    primitive("%open-environment libraries", "Like environment, but definitions can add to it.",
              environment_of<Namespace::Kind::Library>),
    primitive("%make-environment top-level frame", "What the-environment gives.",
              [](Call& call, Value top_level, Value frame) {
                  return EnvironmentObject::make(call.heap(), *top_level.as_pointer<Namespace>(),
                                                 Frame(frame));
              }),
    primitive("procedure-environment procedure", "The environment that the procedure was made in.",
              [](Call& call, Value procedure) { return procedure_environment(call, procedure); }),
    primitive("environment? object", "Whether the object is an environment.",
              [](Call&, Value object) { return object.is(environment_type); }),
    primitive("environment-bound? environment name", "Whether the name means anything in the environment.",
              [](Call&, EnvironmentObject environment, Symbol name) {
                  Namespace& top_level = environment.top_level();
                  return environment.frame().find(top_level.cell(name)) || top_level.is_bound(name);
              }),
    primitive("features", "The names that cond-expand finds true.",
              [](Call& call) {
                  std::vector<Value> names;
                  for (const std::string_view name : feature_names())
                      names.push_back(call.heap().intern(name).value());
                  return call.heap().make_list(names);
              }),
};

}  // namespace

Primitives evaluation_primitives() { return evaluation_declarations; }

}  // namespace triglot::scheme
