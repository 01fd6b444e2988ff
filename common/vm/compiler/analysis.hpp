// The compiler's first pass. It chooses each local variable's storage, and finds the lambdas that are loops.
#pragma once

#include "common/vm/compiler/compilation.hpp"

namespace triglot::compiler {

// It also deoptimises any built-in that this code could change, so that the next pass does not inline it.
void analyse(Compilation& compilation, const core::Expression& expression);

// How many of a recursive Let's values, from `first` on, are lambdas. Making a closure runs nothing, so
// these can be made all at once, and none is used before it has its value.
std::size_t run_of_lambdas(const core::Let& let, std::size_t first);

}  // namespace triglot::compiler
