// A procedure in one word, for a picture that has no room for the way that its language prints it.
#pragma once

#include "common/eval/primitive.hpp"
#include "common/eval/procedure.hpp"
#include "common/text/fitting.hpp"

namespace triglot::workbench {

// Such as <square>. Empty for any other value.
inline std::string short_procedure_name(Value value) {
    if (value.is(Type::Primitive)) return "<" + std::string(primitive_of(value).name()) + ">";
    if (!value.is_closure()) return {};
    const Symbol name = procedure_info(value).name;
    return "<" + (name ? clipped(name.name(), 28, "…") : "λ") + ">";
}

}  // namespace triglot::workbench
