// How a debugger hears of a run, on either engine. Library code reports only its returns.
//
// A method may stop the program for as long as it likes. It can then look at the calls under way (see
// call_frames.hpp), run other code (see Runner::run_aside), or throw an Error to end the run.
#pragma once

#include <optional>
#include <string>

#include "common/core/steps.hpp"
#include "common/eval/procedure.hpp"
#include "common/source/error.hpp"

namespace triglot {

struct Step {
    Span span;
    core::StepKind kind;
    Position position;     // Of the call that it is in.
    const void* identity;  // One piece of text may be lowered to several steps. This tells them apart.
};

class DebugListener {
public:
    virtual ~DebugListener() = default;

    // Whether it means to stop the program, which had then better be compiled with frames.
    virtual bool wants_frames() const = 0;

    // These four come only after Engine::report_steps.

    // Code is starting, or a named loop that the machine has made a jump. Neither is a place to stop, as
    // their variables may not be bound yet.
    virtual void on_entry(const ProcedureCode& code, Position position) = 0;
    virtual void on_loop(Symbol name, Span span, Position position) = 0;
    virtual void on_step(const Step& step) = 0;  // Before it is taken.
    virtual void on_return(Position position, Value result) = 0;

    // Nothing handles the error, and the calls that it will end are still under way. No code may run.
    virtual void on_failure(const Error& error) = 0;

    // The program has asked to stop, as Logo's `pause` does. An entry that this gives is for the program
    // to run where it stands, and then to ask again. Nothing means that it should go on.
    virtual std::optional<std::string> on_pause(bool is_first_time) = 0;
    // An entry that was run aside has asked for the stopped program to go on, as Logo's `continue` does.
    virtual void on_continue() = 0;

    // False if nobody will ask about an error, so that nothing need be kept for that.
    bool may_look_back = true;
};

}  // namespace triglot
