// Decides, for each step and return of a run, whether the program should stop there.
#pragma once

#include "common/eval/call_frames.hpp"
#include "common/eval/debug_listener.hpp"
#include "workbench/session/debugger/breakpoints.hpp"

namespace triglot::workbench {

// How far a stopped program is to run. Each but the last also ends at a breakpoint.
enum class Motion : std::uint8_t {
    Continue,
    Step,    // To the next step, wherever it is.
    Next,    // To the next step of this call, past the parts of the present one.
    Finish,  // Until this call returns.
    ToTheEnd,
};

enum class StopReason : std::uint8_t { Error, Breakpoint, Step, Return, Pause };

class StopRules {
public:
    explicit StopRules(Breakpoints& breakpoints) : breakpoints_(breakpoints) {}

    bool may_stop() const;
    // Before a text runs. The motion is not Next or Finish.
    void begin(Motion motion);
    // `call` is the one that the user is looking at. `is_inside`: it is at the start of a conditional or the
    // like, whose parts are not to be stepped over.
    void resume(Motion motion, const CallFrames::Call& call, bool is_inside);

    void note_entry(Symbol name, Span span, core::LambdaKind kind, Position position);
    std::optional<StopReason> stop_for(const Step& step);
    bool stops_for_return(Position position) const;

private:
    bool is_breakpoint(const Step& step, const Step* before);
    bool ends_motion(const Step& step) const;

    Breakpoints& breakpoints_;
    Motion motion_ = Motion::Continue;
    CallFrames::Call call_ = {};  // That the motion began in.
    Span stepped_over_;
    std::vector<Step> last_steps_;               // Of each call under way, oldest first.
    Position entered_breakpoint_ = no_position;  // The first step of that call is to stop.
    Span entered_;                               // The procedure that began last.
};

}  // namespace triglot::workbench
