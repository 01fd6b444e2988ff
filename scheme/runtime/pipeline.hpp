// The way from an expanded form to the engine: the passes that the options ask for (see lowering/passes),
// and the choice between fast and framed execution.
#pragma once

#include "scheme/lowering/context.hpp"
#include "scheme/runtime/source_files.hpp"

namespace triglot::scheme {

class Driver;

class Pipeline final : public IsolatedRunner {
public:
    explicit Pipeline(Driver& driver) : driver_(driver) {}

    core::Expression* apply_passes(Expander& expander, core::Expression* expression, const SourceMode& mode);
    // Only the program's own code follows its source's mode. A library is always fast and lexical.
    static ExecutionMode execution_mode_for(const Namespace& top_level, const SourceMode& mode) {
        return top_level.is_program() ? mode.execution : ExecutionMode::Library;
    }

    // For `eval`: a procedure of no arguments that evaluates the datum.
    Value compile_datum(Value datum, Namespace& top_level, Frame frame, Span span);

    Value evaluate_isolated(Expander& expander, core::Expression* expression) override;
    Value apply_isolated(Value procedure, Value argument_list, Span span) override;

private:
    Driver& driver_;
};

}  // namespace triglot::scheme
