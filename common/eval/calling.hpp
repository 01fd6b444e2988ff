// The parts of `apply` in the textbook engine: the arguments, the new frame, the start and end of a
// call, and procedures that have no body to evaluate.
#pragma once

#include "common/eval/closure.hpp"
#include "common/eval/registers.hpp"

namespace triglot::textbook {

// Puts the first `count` of a list's values in `items`, last first, and gives the rest of the list.
Value unpack_reversed(Value list, std::size_t count, std::vector<Value>& items);
// From the values of a call's parts, newest first. Gives the procedure.
Value unpack_parts(const core::Call& call, Value values, std::vector<Value>& arguments);

// Checks the number of arguments, and leaves exactly one for each parameter. Under deep binding it also
// closes those that are procedures: see passing.hpp.
void match_arguments(Registers& r, Closure procedure);
// Adds a Return to the continuation, unless the caller has nothing left to do. Says if it has not.
bool begin_call(Registers& r, Closure procedure);
// The environment for the body: a new frame under `parent`, with the parameters bound to the arguments.
Environment extend(Registers& r, Frame parent, Closure procedure);
// Tells an observer of the new frame, or else lets go of the frames that a loop no longer needs.
void note_new_frame(Registers& r, Closure procedure, Frame caller, bool is_tail_call);
// Takes the Return off the continuation, and undoes what the call has put on the binding stack.
void end_call(Registers& r);

// A primitive, or a continuation that `call/cc` gave. Anything else is an error.
void apply_built_in(Registers& r);

// Starts a call that no expression of the program makes, such as that of an error's handler.
void call_from_engine(Registers& r, Value procedure, std::span<const Value> arguments);

}  // namespace triglot::textbook
