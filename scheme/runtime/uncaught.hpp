// What is still to be done when nothing has handled an error, and the engine has given up its run.
//
// The run may be that of a library's body or of a macro, inside `eval` or `load`. Then the code around
// those may have a handler, and it is given the very object that was raised.
//
// Or it may be that of a top-level form. The prompt goes on, so the calls of dynamic-wind that were under
// way must be left: otherwise (fluid-let ((x 2)) (car 0)) would leave x as 2 for good.
#pragma once

#include <optional>

#include "common/eval/interpreter.hpp"

namespace triglot::scheme {

class Driver;

class Uncaught {
public:
    explicit Uncaught(Driver& driver);

    // The error is about to be thrown because nothing handles the object.
    void note_raised(Value object, Error& error);
    // The object that the error was thrown for, if it was thrown for one.
    std::optional<Value> take_raised(const Error& error);

    // Call while the calls that an error is ending are still under way. It allocates nothing.
    void note_winds();
    // Call once they have been given up. This may run the program's code, so it may collect, and may throw
    // for a limit or for `exit`.
    void leave_winds(Error& error, Origin origin);
    // No code can run after an interrupt or the time limit, so call this before the next entry too.
    void undo_fluid_lets();

private:
    void run_after_thunks(Error& error);
    void give_up_after_thunks(const Error& error);
    void leave(bool only_fluid_lets);

    Driver& driver_;
    Root raised_;
    Root winds_;  // The innermost that has still to be left, or #f: see library/control.scm.
};

}  // namespace triglot::scheme
