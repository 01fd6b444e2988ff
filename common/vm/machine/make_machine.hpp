// The way in to the machine: give this to an interpreter as its engine.
#pragma once

#include "common/eval/engine.hpp"

namespace triglot {

std::unique_ptr<Engine> make_machine(Interpreter& interpreter);

}  // namespace triglot
