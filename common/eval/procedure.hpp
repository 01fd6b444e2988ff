// What can be asked of a closure: for printing, for errors, and for the views.
#pragma once

#include <optional>
#include <vector>

#include "common/core/expression.hpp"
#include "common/scope/frame.hpp"

namespace triglot {

struct ProcedureInfo {
    Symbol name;
    Span span;  // Of its Lambda.
    std::vector<Symbol> parameters;
    std::uint32_t required = 0;
    std::uint32_t optional = 0;
    bool has_rest = false;
    bool is_library = false;
    core::LambdaKind kind = core::LambdaKind::Procedure;
};

const ProcedureInfo& procedure_info(Value closure);

// The frame that the closure was made in. Nothing if it is fast, or its policy has no use for one.
std::optional<Frame> procedure_frame(Value closure);

}  // namespace triglot
