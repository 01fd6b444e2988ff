// Running other files: load, #%require, and the first half of Racket's require.
//
// Each makes a TopLevelLoop for the file, and has the engine run that: see %run-loop in
// library/evaluation.scm.
#include "scheme/primitives/environment_object.hpp"
#include "scheme/primitives/expanding.hpp"
#include "scheme/primitives/tables.hpp"
#include "scheme/reader/opening.hpp"
#include "scheme/runtime/provide.hpp"
#include "scheme/runtime/top_level_loop.hpp"

namespace triglot::scheme {
namespace {

enum class Purpose : std::uint8_t {
    Load,         // It runs every time, and all that it defines becomes visible.
    Share,        // It runs once, and what it provides becomes visible.
    Instantiate,  // It runs once. If it is a module, none of its names becomes visible.
};

std::size_t files_loading(Call& call) { return driver_of(call).control().loading.value.as_size(); }

SourceMode mode_for(Call& call, const Source& source, const Dialect* declared) {
    SourceMode mode = driver_of(call).files().mode_at(call.span());
    const Source* loader = call.interpreter().sources().find(call.span());
    if (loader && loader->origin() == Origin::Prompt)
        mode = {.fold_case = mode.fold_case, .dialect = mode.dialect};
    if (declared) mode.dialect = declared;
    mode.fold_case &= !(declared && declared->keeps_case) && !opening_of(source.text()).starts_with_import;
    mode.echo = declared && declared->echoes;
    return mode;
}

template <class... Arguments>
Value make_loop(Call& call, Module* module, Arguments&&... arguments) {
    Driver& driver = driver_of(call);
    driver.modules().begin(module, files_loading(call) + 1, call.span());
    return call.heap().make_foreign(
        std::make_unique<TopLevelLoop>(driver, std::forward<Arguments>(arguments)...),
        TopLevelLoop::foreign_kind);
}

Value run(Call& call, Value loop, Purpose purpose) {
    const char* runner = purpose == Purpose::Load ? "%run-loop" : "%run-required";
    return call.tail_call(driver_of(call).built_ins().procedure(runner), {loop});
}

void show_names(Call& call, Module& module, Namespace& top_level, bool shows_all) {
    const Exports names = shows_all ? all_defined_in(*module.top_level) : exports_of(call.heap(), module);
    for (const auto& [name, meaning] : names) top_level.import(name, meaning);
}

Value load(Call& call, String name, Namespace& top_level, Purpose purpose) {
    Driver& driver = driver_of(call);
    const std::string path = driver.files().path_to_load(name.utf8(), call.span());
    const std::size_t depth = files_loading(call);
    if (purpose != Purpose::Load) {
        Module* module = driver.modules().of_file(path);
        if (module && module->has_run && purpose == Purpose::Share)
            show_names(call, *module, top_level, false);
        if (module ? module->has_run : driver.lang_files().has_been_required(path, depth))
            return Value::unspecified();
    }
    if (depth >= SourceFiles::deepest) {
        throw Error(ErrorKind::TooLarge,
                    "files load one another more than " + std::to_string(SourceFiles::deepest) + " deep")
            .with_note("does " + path + " load itself?");
    }
    const Source& source = driver.files().read(path, call.span());
    const Dialect* declared = driver.dialects().declared_by(source);
    SourceMode mode = mode_for(call, source, declared);
    // A file that a module requires is a module too, unless it says otherwise.
    const bool is_module = mode.dialect->has_modules && (declared || purpose == Purpose::Instantiate);
    driver.lang_files().begin_file(path, purpose != Purpose::Load && !is_module, depth);
    if (!is_module) {
        const bool needs_own_names = top_level.dialect().has_modules && !mode.dialect->has_modules;
        return run(call,
                   make_loop(call, nullptr, source, mode,
                             needs_own_names ? driver.modules().shared_top_level() : top_level),
                   purpose);
    }
    Module& module = driver.modules().add_file(source, mode);
    const Value loop = make_loop(call, &module, module);
    if (purpose == Purpose::Instantiate) return run(call, loop, purpose);
    return call.tail_call(driver.built_ins().procedure("%run-module-for"),
                          {loop, Value::pointer(&module), Value::pointer(&top_level),
                           Value::boolean(purpose == Purpose::Load)});
}

TopLevelLoop& loop_of(Value object) {
    return static_cast<TopLevelLoop&>(*object.slot(0).as_pointer<Foreign>());
}

constexpr Primitive loading_declarations[] = {
    primitive("load file environment",
              "Runs a file, or each of a list of them. It looks beside the loading file first, and adds a "
              "missing .scm.",
              [](Call& call, Value file, std::optional<EnvironmentObject> given) {
                  Driver& driver = driver_of(call);
                  if (file.is_pair())
                      return call.tail_call(driver.built_ins().procedure("%load-each"), call.arguments());
                  const String name = file.is(Type::Symbol)
                                          ? String{make_string(call.heap(), Symbol(file).name())}
                                          : expect<String>(call, file);
                  return load(call, name,
                              given ? given->top_level() : driver.modules().top_level_at(call.span()),
                              Purpose::Load);
              }),
    primitive("%load-once file", "Loads a file, unless it has been loaded this way before.",
              [](Call& call, String file) {
                  return load(call, file, driver_of(call).modules().shared_top_level(), Purpose::Share);
              }),
    primitive("%instantiate file", "Runs a file that a module requires, unless it has run before.",
              [](Call& call, String file) {
                  return load(call, file, driver_of(call).program(), Purpose::Instantiate);
              }),
    primitive("%search-folder folder",
              "Makes load look in the folder too, if there is one. It is found as a file is.",
              [](Call& call, String folder) {
                  SourceFiles& files = driver_of(call).files();
                  if (const auto path = files.find(folder.utf8(), call.span()))
                      files.add_to_search_path(*path);
              }),
    primitive("%run-module module", "Runs a module that is inside another.",
              [](Call& call, Value pointer) {
                  Module& module = *pointer.as_pointer<Module>();
                  driver_of(call).lang_files().begin_file(module.name, false, files_loading(call));
                  return run(call, make_loop(call, &module, module), Purpose::Instantiate);
              }),
    primitive("%show-names module top-level all?", "Imports what a module provides, or all that it defines.",
              [](Call& call, Value module, Value top_level, Value all) {
                  show_names(call, *module.as_pointer<Module>(), *top_level.as_pointer<Namespace>(),
                             !all.is_false());
              }),
    primitive("%compile-next loop", "The next form of a file as a procedure, or #f at the end.",
              [](Call& call, Value loop) {
                  const Root kept(call.heap(), loop);  // A macro may run.
                  return expanding(call, [&] {
                      const std::optional<Value> form = loop_of(loop).compile_next();
                      if (!form) driver_of(call).lang_files().end_file(files_loading(call) - 1);
                      return form.value_or(Value::boolean(false));
                  });
              }),
    primitive("%echo loop value", "Prints a top-level value, if the file's dialect does.",
              [](Call&, Value loop, Value value) { loop_of(loop).echo(value); }),
};

}  // namespace

Primitives loading_primitives() { return loading_declarations; }

}  // namespace triglot::scheme
