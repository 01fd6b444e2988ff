// The procedures that other Logos have and Berkeley Logo lacks, or gives another meaning.
//
// Each system's are kept apart, under their own names, and a dialect chooses: see workspace/glossary.hpp.
#pragma once

#include "logo/lowering/special_forms.hpp"

namespace triglot::logo {

Primitives fmslogo_primitives();
std::span<const SpecialForm> fmslogo_forms();
Primitives xlogo_motion_primitives();
Primitives xlogo_turtle_primitives();
Primitives xlogo_data_primitives();
std::span<const SpecialForm> xlogo_forms();

void add_built_ins_of(const System& system, BuiltIns& built_ins);

// For a form that needs a primitive which no program can name. The declaration must be a constant.
Expression* call_primitive(Lowering& lowering, const Primitive& primitive, Span span,
                           core::Items<Expression*> operands);

// XLogo numbers its colours in this order.
inline constexpr std::string_view colour_words =
    "black|red|green|yellow|blue|magenta|cyan|white|gray|lightgray|darkred|darkgreen|darkblue|orange|pink|"
    "purple|brown";

}  // namespace triglot::logo
