// What the closures of both engines have in common, and so what can be asked of any closure: for
// printing, for errors, and for the views.
//
// A closure's first slot points to the ProcedureHeader of its code. If the code `keeps_frame`, the second
// slot is the frame that the closure was made in; passing.hpp has one more use for that slot. Any other
// slots are the engine's own.
#pragma once

#include <optional>
#include <vector>

#include "common/core/expression.hpp"
#include "common/data/heap/heap.hpp"
#include "common/scope/frame.hpp"

namespace triglot {

struct ProcedureInfo {
    static ProcedureInfo of(const core::Lambda& lambda, Span span, bool is_library);

    Symbol name;
    Span span;  // Of its Lambda.
    std::vector<Symbol> parameters;
    std::uint32_t required = 0;
    std::uint32_t optional = 0;
    bool has_rest = false;
    bool is_library = false;
    core::LambdaKind kind = core::LambdaKind::Procedure;

    bool takes(std::size_t count) const {
        return count >= required && (has_rest || count <= required + optional);
    }
};

// What an engine makes of one Lambda. The collector frees it after the last of its closures.
class ProcedureCode : public Foreign {
public:
    static ProcedureCode& of(Value closure) {
        return static_cast<ProcedureCode&>(*closure.closure_slots()[0].as_pointer<ProcedureHeader>()->code);
    }

    virtual std::vector<Span> step_texts() const = 0;  // See core::steps_in.

    ProcedureInfo procedure;
    const EnvironmentPolicy* policy = nullptr;  // Chooses the parent of its calls' frames.
    bool keeps_frame = false;
    std::vector<const Cell*> local_names;  // For a hint when one of them is unbound in a callee.
};

inline const ProcedureInfo& procedure_info(Value closure) { return ProcedureCode::of(closure).procedure; }

// The frame that the closure was made in, or was closed over when it was passed. Nothing if it is fast, or
// its policy has no use for one.
std::optional<Frame> procedure_frame(Value closure);

// Whether it is a `let` that calls itself. Its one value is a Lambda that has no text of its own.
bool is_named_let(const core::Expression& expression);

}  // namespace triglot
