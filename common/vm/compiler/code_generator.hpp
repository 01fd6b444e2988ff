// The compiler's second pass: generates the code of one lambda, in one walk over its body.
//
// Each expression is compiled towards a Target, which says what is to become of its value. So a result is
// computed straight into the register that wants it, and a call in tail position knows that it is. In
// (lambda (n) (f (+ n 1))), the call of f has the target Return, and the sum has a register.
//
// `compile` dispatches on the kind of expression, as `eval` does, and handles the simple kinds itself. The
// others have a file each, written in terms of this class: branches, calls, lambdas, lets and loops.
#pragma once

#include "common/vm/compiler/inliner.hpp"
#include "common/vm/compiler/scope_builder.hpp"

namespace triglot::compiler {

struct Target {
    enum class Kind : std::uint8_t {
        Effect,    // The value is not wanted.
        Register,  // It goes to `place`.
        Return,    // This procedure returns it.
        Exit,      // For Logo's `output` in a list that is run: the nearest activation returns it.
    };

    static Target effect() { return {Kind::Effect}; }
    static Target into(Register place) { return {Kind::Register, place}; }
    static Target returned() { return {Kind::Return}; }
    bool leaves() const { return kind == Kind::Return || kind == Kind::Exit; }

    Kind kind;
    Register place = 0;
    const core::Expression* expect =
        nullptr;  // For Logo: an Expect that the value must meet before it leaves.
};

class CodeGenerator {
public:
    CodeGenerator(Compilation& shared, const Surroundings& surroundings)
        : compilation(shared),
          variables(shared, out, surroundings),
          debug(shared, out),
          scopes(shared, out, variables, debug),
          inliner(variables, shared.interpreter.nesting()) {}
    CodeGenerator(const CodeGenerator&) = delete;
    CodeGenerator& operator=(const CodeGenerator&) = delete;

    void compile(const core::Expression& expression, Target target);
    Code& finish();  // Installs the code.

    // Gives a register that holds the value until the caller releases it, even while `later` is evaluated.
    // It may be a variable's own, so it must not be written.
    Register evaluate(const core::Expression& expression, Operands later = {});
    Register evaluate_to_new_register(const core::Expression& expression);
    // Puts a value in a register that the expression itself may read, as in (set! n (+ n 1)).
    void overwrite(Register place, const core::Expression& value);

    // To meet a target, compute the value into its destination, and then deliver that.
    Register destination(Target target);
    void deliver(Register place, Span span, Target target);
    void deliver_nothing(Span span, Target target);
    void defer_check(const core::Expression& expect);  // Before a tail call: see value_checks.hpp.
    // A deferred check can fail at a return, and a backtrace skips a call whose instruction has no place.
    Span place_of_return(Span span) const { return span.or_else(out.code().procedure.span); }

    Compilation& compilation;
    Assembler out;
    VariableAccess variables;
    DebugWriter debug;
    ScopeBuilder scopes;
    const Inliner inliner;

private:
    void compile_constant(Value value, Span span, Target target);
    void compile_variable(const core::Reference& reference, Span span, Target target);
    void compile_assignment(const core::Assignment& assignment, Span span, Target target);
    void compile_definition(const core::Definition& definition, Span span, Target target);
    void compile_sequence(const core::Sequence& sequence, Span span, Target target);
    void compile_current_frame(Span span, Target target);
    void compile_fluid_let(const core::FluidLet& fluid, Span span, Target target);
    void compile_exit(const core::Exit& exit, Span span);
    void compile_expect(const core::Expression& expression, Target target);
    void emit_check(Register place, const core::Expression& expect);
    bool is_activation() const { return out.code().procedure.kind == core::LambdaKind::Activation; }

    std::vector<Cell*> pushed_fluids_;  // Of the FluidLets around this point that end in a Pop.
};

}  // namespace triglot::compiler
