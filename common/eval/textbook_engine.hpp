// The textbook engine as an Engine: the loop that takes the steps of eval_apply.cpp one after another,
// and what the rest of the interpreter may ask about a run.
#pragma once

#include "common/eval/engine.hpp"

namespace triglot {

std::unique_ptr<Engine> make_textbook_engine(Interpreter& interpreter);

}  // namespace triglot
