// The bytecode verifier: checks what the machine takes on trust about compiled code.
//
// For speed, the dispatch loop never asks whether a register lies inside the frame, or whether a jump lands
// on an instruction. A mistake in the compiler would corrupt memory, and show up much later, if at all. So
// a debug build verifies all code as it is installed, and such a mistake is reported at once.
#pragma once

#include <stdexcept>

#include "common/vm/bytecode/code.hpp"

namespace triglot {

// It is a fault in triglot, never in the user's program.
struct BadBytecode : std::logic_error {
    using std::logic_error::logic_error;
};

// Throws BadBytecode for the first fault in sealed code. The code of its lambdas is not verified again.
void verify(const Code& code);

}  // namespace triglot
