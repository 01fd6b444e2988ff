// Scheme's top-level loop: reads, expands and runs one source, a form at a time.
//
// A form must have run before the next is expanded, since it may define a macro or import a library.
// For a source that the user runs, `run` is the loop. For `load`, the loop is %run-loop in
// library/evaluation.scm, which asks for one form after another.
#pragma once

#include "scheme/runtime/driver.hpp"
#include "scheme/runtime/module_body.hpp"

namespace triglot::scheme {

// The Error::code of a search that has run out of choices.
inline constexpr int search_exhausted = 1;

// It is Foreign, an object that the collector owns, so that `load` can hand it to the library.
class TopLevelLoop final : public Foreign {
public:
    static constexpr int foreign_kind = 100;

    TopLevelLoop(Driver& driver, const Source& source, const SourceMode& mode, Namespace& top_level);
    TopLevelLoop(Driver& driver, Module& module);

    void run();

    // The next form as a procedure of no arguments, or nothing at the end.
    std::optional<Value> compile_next() { return next(&Interpreter::compile); }
    void echo(Value value) const;

    bool folds_case() const { return reader_.folds_case(); }

private:
    std::optional<Value> next(Value (Interpreter::*action)(const core::Expression&, EvalContext));
    core::Expression* expand(Expander& expander, const Syntax& form);  // Null if it leaves nothing to run.
    const Syntax* unless_module_form(Expander& expander, const Syntax& form);
    bool is_taken_by_runner(const Syntax& form) const;
    const Syntax& in_own_dialect(Expander& expander, const Syntax& form) const;
    void drop_search() const;
    const Syntax* next_form();
    bool is_spliced(const Syntax& form) const;
    const Syntax* read_form(SyntaxArena& arena);
    bool asks_to_try_again(Expander& expander, const Syntax& form) const;

    Driver& driver_;
    const Source& source_;
    Namespace& top_level_;
    SourceMode mode_;
    Reader reader_;
    std::optional<ModuleBody> body_;  // For a module, in place of the reader.
    std::shared_ptr<FormStorage> storage_;
    std::vector<const Syntax*> spliced_;  // Forms that have been read and not yet run, the next one last.
    std::size_t requirements_read_ = 0;
    bool is_typed_;
    bool may_clash_ = true;  // Another file may just have defined names that this one defines.
    bool trying_again_ = false;
};

// Hands each of a form's values to whoever is running its source.
void echo_values(Interpreter& interpreter, Value value, Origin origin);

}  // namespace triglot::scheme
