// Eval and environments. Eval compiles, and then has the engine call the result.
#include "common/eval/procedure.hpp"
#include "scheme/lowering/datum.hpp"
#include "scheme/lowering/forms/tables.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/primitives/environment_object.hpp"
#include "scheme/primitives/expanding.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

Value program_environment(Call& call) {
    return EnvironmentObject::make(call.heap(), driver_of(call).program());
}

EnvironmentObject or_programs(Call& call, std::optional<EnvironmentObject> environment) {
    return environment ? *environment : EnvironmentObject{program_environment(call)};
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
    return EnvironmentObject::make(call.heap(), driver.modules().top_level_at(procedure_info(procedure).span),
                                   frame.value_or(Frame()));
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
    primitive("interaction-environment|nearest-repl/environment", "The program's global environment.",
              [](Call& call) { return program_environment(call); }),
    primitive("environment libraries", "An environment that has only what the libraries export.",
              environment_of<Namespace::Kind::Sealed>),
    primitive("%open-environment libraries", "Like environment, but definitions can add to it.",
              environment_of<Namespace::Kind::Library>),
    primitive("%new-namespace",
              "A top level with nothing but the built-ins of the dialect that it is called in.",
              [](Call& call) {
                  Driver& driver = driver_of(call);
                  const Dialect& dialect = *driver.files().mode_at(call.span()).dialect;
                  return EnvironmentObject::make(call.heap(), driver.modules().make_top_level(dialect));
              }),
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
