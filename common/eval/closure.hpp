// A procedure of the textbook engine: a Lambda, and the environment in which it was evaluated.
//
// A front end frees its core expressions once it has handed them over, but a closure needs its Lambda
// for as long as it lives. So the engine first copies the expression into memory that the collector owns.
#pragma once

#include "common/core/steps.hpp"
#include "common/eval/engine.hpp"
#include "common/eval/environment.hpp"
#include "common/eval/passing.hpp"
#include "common/scope/policy.hpp"

namespace triglot::textbook {

class LambdaCode : public ProcedureCode {
public:
    // Any other lambda makes a frame only if it has visible parameters, and the views show it as a block.
    bool makes_call_frame() const {
        return !procedure.is_library && procedure.kind != core::LambdaKind::Implicit &&
               procedure.kind != core::LambdaKind::Transparent;
    }

    std::vector<Span> step_texts() const override { return core::steps_in(*expression); }

    ProcedureHeader header{this};
    const core::Expression* expression = nullptr;  // A Lambda.
};

struct Closure {
    enum Slot : std::uint8_t { HeaderSlot, FrameSlot, HiddenSlot, SlotCount };

    // The Lambda must be part of a copy.
    static Value make(Heap& heap, const core::Lambda& lambda, const Environment& environment);

    Value value;

    const LambdaCode& code() const { return static_cast<const LambdaCode&>(ProcedureCode::of(value)); }
    const core::Lambda& lambda() const { return std::get<core::Lambda>(code().expression->form); }
    // Under deep binding, a closure that has been passed is like a lexical one made where it was passed.
    bool was_passed() const { return value.closure_slots()[FrameSlot].is_pair(); }
    const EnvironmentPolicy& policy() const { return was_passed() ? lexical_scope : *code().policy; }
    Frame where_made() const {
        return was_passed() ? *frame_passed_from(value) : Frame(value.closure_slots()[FrameSlot]);
    }
    Value hidden() const { return value.closure_slots()[HiddenSlot]; }
};

// These copy the expression, and give a closure: see Engine::prepare and Engine::make_procedure.
Value close_expression(Interpreter& interpreter, const core::Expression& expression, EvalContext context,
                       LastCall last_call);
Value close_lambda(Interpreter& interpreter, const core::Expression& lambda, ExecutionMode mode);

}  // namespace triglot::textbook
