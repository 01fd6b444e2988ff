// Takes Scheme from syntax to the engine's eval, and holds what lasts from one form to the next.
#pragma once

#include <map>

#include "common/text/suggest.hpp"
#include "scheme/reader/reader.hpp"
#include "scheme/reader/string_pool.hpp"
#include "scheme/runtime/built_ins.hpp"
#include "scheme/runtime/libraries.hpp"
#include "scheme/runtime/survey.hpp"
#include "scheme/scheme.hpp"

namespace triglot::scheme {

class Transformation;

// How one source is read, compiled and run.
struct SourceMode {
    ExecutionMode execution = ExecutionMode::Fast;
    bool fold_case = true;
    bool echo = false;
    bool interleaved = false;  // Its code gives way to other processes: see parallel-execute.
    Dialect dialect = {};
    std::size_t include_depth = 0;
};

// Hidden cells that both the library and C++ use. Most are bound with %fluid, so continuations restore them.
struct ControlCells {
    Cell& handlers;  // A list, innermost first.
    Cell& choices;   // The open choices of a search, newest first.
    Cell& loading;   // How many loads are under way.
};

class Driver {
public:
    static constexpr std::size_t deepest_files = 100;  // Loading or including one another.

    explicit Driver(Scheme& scheme);

    void run(const Source& source);
    std::string recompile();

    // A procedure of no arguments that evaluates the datum.
    Value compile_datum(Value datum, Namespace& top_level, Frame frame, Span span);
    core::Expression* apply_passes(Expander& expander, core::Expression* expression, const SourceMode& mode);
    ExecutionMode execution_mode_for(const Namespace& top_level, const SourceMode& mode) const;

    // These run code in the middle of expanding. It sees none of the program's handlers, and they may
    // collect.
    Value evaluate_apart(Expander& expander, core::Expression* expression);
    Value apply_apart(Value procedure, Value argument_list, Span span);

    // Looks beside the source that `from` lies in, then in the working folder and the search path.
    std::optional<std::string> find_file(const std::string& name, Span from);
    const Source& read_file(const std::string& path, Span from);
    // Surveys a source, and settles how it will run.
    const SourceMode& prepare(const Source& source, SourceMode mode, Namespace& top_level);
    // A #lang file's definitions hide those of other #lang files, which go on using their own.
    void hide_other_modules(const Source& source, Namespace& top_level);
    // Where a #lang file requires other files. Any other source has none.
    std::span<const Span> requirements_of(const Source& source) const;
    void set_manner(const Source& source, const SourceMode& mode) { source_modes_[&source] = mode; }
    const SourceMode& source_mode_at(Span span) const;
    const SourceMode& main_mode() const { return main_mode_; }

    void keep(const std::shared_ptr<Unit>& unit);
    void note_definition(const core::Expression& expression, const Syntax& form, bool fold_case);
    void note_macro_use(Span rules, const Syntax& form);
    // Adds a note if the error lies in the template of one of the program's macros.
    void explain_macro(Error& error) const;

    Scheme& scheme() const { return scheme_; }
    Interpreter& interpreter() const { return interpreter_; }
    BuiltIns& built_ins() { return built_ins_; }
    Libraries& libraries() { return libraries_; }
    StringPool& module_strings() { return module_strings_; }
    Namespace& program() { return program_; }
    const ControlCells& control() const { return control_; }

    Transformation* transformation = nullptr;  // The procedural macro that is running.
    SuggestionAllowance suggestions;

private:
    struct ProcedureDefinition {
        Span form;
        Span lambda;
        bool fold_case;
    };
    struct MacroUses {
        Span rules;
        Symbol name;
        std::vector<Span> places = {};  // In the order of their expansion.
    };

    Note likeliest_use(const MacroUses& uses, const Error& error) const;
    Cell& control_cell(std::string_view name, Value value);

    Scheme& scheme_;
    Interpreter& interpreter_;
    std::vector<std::shared_ptr<Unit>> kept_;
    BuiltIns built_ins_;
    Namespace program_;
    Libraries libraries_;
    ControlCells control_;
    SourceMode main_mode_;  // Of the file that was run last. The prompt goes on in its dialect.
    std::unordered_map<const Source*, SourceMode> source_modes_;
    std::unordered_map<const Source*, Survey> modules_;  // The #lang files.
    StringPool module_strings_{interpreter_.heap()};     // Their string literals.
    std::unordered_map<Cell*, ProcedureDefinition> procedures_;
    std::map<std::uint32_t, MacroUses> macro_uses_;  // By where the rules end.
};

inline Driver& driver_of(const Call& call) { return call.language<Scheme>().driver(); }

}  // namespace triglot::scheme
