// Finds the frame of each call under way on the machine, for a debugger, and lets code run in one of them.
//
// A variable is in one of three places. Framed code has real frames. Fast lexical code has registers: see
// register_frames.hpp. All of Logo's fast code, and any under dynamic scope, has entries on the binding
// stack, each marked with the position of its call. For the last two, frames are made here.
#pragma once

#include "common/eval/call_frames.hpp"
#include "common/eval/interpreter.hpp"
#include "common/vm/machine/backtracer.hpp"

namespace triglot {

// `frame_cell` holds the current frame: see MachineVariables.
void find_machine_frames(Interpreter& interpreter, const CallStack& stack, const Backtracer& backtracer,
                         const Cell& frame_cell, CallFrames& result);

// Makes the frame's variables visible to all kinds of code, until the call at this position returns.
void bind_frame(Interpreter& interpreter, Cell& frame_cell, Frame frame, Position position);

}  // namespace triglot
