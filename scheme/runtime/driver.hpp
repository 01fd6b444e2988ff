// Runs Scheme sources, and owns everything that lasts from one top-level form to the next.
//
// The driver decides how a source is to be run, and hands it to a TopLevelLoop. The other jobs belong to
// its parts, which reach each other through it.
#pragma once

#include "scheme/runtime/dialect_choice.hpp"
#include "scheme/runtime/lang_files.hpp"
#include "scheme/runtime/libraries.hpp"
#include "scheme/runtime/modules.hpp"
#include "scheme/runtime/options.hpp"
#include "scheme/runtime/pipeline.hpp"
#include "scheme/runtime/procedure_definitions.hpp"
#include "scheme/runtime/uncaught.hpp"

namespace triglot::scheme {

// Hidden cells that the library keeps its control state in, and that C++ reads too. The library binds
// them with %fluid, so re-entering a continuation restores them.
struct ControlCells {
    Cell& handlers;            // The exception handlers: a list, innermost first.
    Cell& choices;             // For `amb`: the choices that are still open, newest first.
    Cell& loading;             // How many loads are under way.
    Cell& winds;               // The innermost dynamic-wind under way, or #f.
    Cell& prints_expressions;  // These three are for Racket's printer: see data/racket_printer.hpp.
    Cell& prints_curly_pairs;
    Cell& prints_all_pairs_as_mutable;
};

// Stands in for the engine in the top-level loop, for `steps`, which rewrites forms instead of evaluating
// them.
class FormRunner {
public:
    virtual ~FormRunner() = default;

    // Whether each part of this (begin ...) is to be a top-level form of its own.
    virtual bool splices(const Syntax& form) = 0;
    // The form has been expanded without an error. Returns false to leave it to the engine after all.
    virtual bool run(const Syntax& form) = 0;
};

class FormInspector;

class Driver {
public:
    Driver(Interpreter& interpreter, Options options);

    void run(const Source& source);
    void note_once(const std::string& text);  // On standard error.
    void set_form_runner(std::unique_ptr<FormRunner> runner) { form_runner_ = std::move(runner); }
    FormRunner* form_runner() const { return form_runner_.get(); }  // Usually null.
    FormInspector* inspector = nullptr;                             // Set only by `inspect`.

    Interpreter& interpreter() const { return interpreter_; }
    Heap& heap() const { return interpreter_.heap(); }
    Host& host() const { return interpreter_.host(); }
    const Options& options() const { return options_; }

    ExpansionContext& expansion() { return expansion_; }
    SourceFiles& files() { return files_; }
    Pipeline& pipeline() { return pipeline_; }
    DialectChooser& dialects() { return dialects_; }
    BuiltIns& built_ins() { return dialects_.usual_built_ins(); }
    Namespace& program() { return program_; }  // The top level of the user's program.
    Libraries& libraries() { return libraries_; }
    LangFiles& lang_files() { return lang_files_; }
    Modules& modules() { return modules_; }
    ProcedureDefinitions& procedures() { return procedures_; }
    Uncaught& uncaught() { return uncaught_; }
    const ControlCells& control() const { return control_; }

private:
    SourceMode choose_mode(const Source& source);
    Cell& control_cell(std::string_view name, Value value);

    Interpreter& interpreter_;
    Options options_;
    SourceFiles files_;
    Pipeline pipeline_;
    DialectChooser dialects_;
    Namespace program_;
    Libraries libraries_;
    ExpansionContext expansion_;
    LangFiles lang_files_;
    Modules modules_;
    ProcedureDefinitions procedures_;
    ControlCells control_;
    Uncaught uncaught_;
    std::unique_ptr<FormRunner> form_runner_;
    std::set<std::string> notes_;
};

}  // namespace triglot::scheme
