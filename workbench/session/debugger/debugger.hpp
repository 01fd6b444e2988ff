// A session's debugger. It keeps the frames of the last error, and stops a run at a breakpoint or a step.
//
// It is *open* while somebody is looking at some frames. One call is then selected, and the session runs each
// entry in that call's frame. After an error, a client opens it when it likes. When a run stops, the debugger
// opens itself and calls its client, which takes entries until one of them has called `resume`.
#pragma once

#include "workbench/session/debugger/stop_rules.hpp"

namespace triglot::workbench {

class DebuggerClient {
public:
    virtual ~DebuggerClient() = default;
    // Returns once the debugger has closed. In a pause it may instead give an entry for the program to run.
    virtual std::optional<std::string> on_stop() = 0;
};

class Debugger final : DebugListener {
public:
    // Why it is open.
    struct Stop {
        StopReason reason = StopReason::Error;
        std::string text = {};     // The error's message, or the value that has been returned.
        bool is_repeated = false;  // The program has run an entry of a pause, and is asking for another.
        bool is_inside = false;    // See StopRules::resume.
    };

    Debugger(Interpreter& interpreter, Tokenise tokens)
        : interpreter_(interpreter), tokens_(tokens), breakpoints_(interpreter, tokens) {}

    // Until it has a client it does nothing, and costs nothing.
    void set_client(DebuggerClient& client);
    const std::vector<BreakpointPlace>& breakpoints() const { return breakpoints_.all(); }
    void set_breakpoints(std::vector<BreakpointPlace> breakpoints) {
        breakpoints_.set(std::move(breakpoints));
    }
    void ignore_failures() { may_look_back = false; }            // For a client that will not ask about them.
    void stop_at_first_step() { first_motion_ = Motion::Step; }  // Of the next text.

    // The session runs each ordinary text through the first of these, and the second while it is open.
    void supervise(const std::function<void()>& run);
    void run_entry(const Source& source, Language& language);

    bool has_failure() const { return failure_ && !failure_->calls.empty(); }
    bool has_failure_in_procedure() const { return has_failure() && !failure_->calls[0].frame.is_global(); }
    void open_failure();  // Throws a UsageError that says why, if there is none.
    void forget_failure() { failure_->is_dispensable = true; }  // At the next full collection.

    bool is_open() const { return frames_ != nullptr; }
    bool is_run_stopped() const { return is_open() && stop_.reason != StopReason::Error; }

    // The rest is for when it is open.

    const Stop& stop() const { return stop_; }
    const CallFrames& frames() const { return *frames_; }
    std::size_t selected() const {
        return selected_;
    }  // An index into the calls, of which there is one at least.
    void select(std::size_t call) { selected_ = call; }
    void resume(Motion motion);  // Closes it. After an error there is nothing to run.
    void give_up();              // Closes it, and ends any run with an Error of kind Interrupted.
    bool has_given_up() const { return has_given_up_; }  // During the last text.
    bool has_ever_stopped() const { return has_ever_stopped_; }
    bool has_run_entries() const { return has_run_entries_; }

private:
    bool wants_frames() const override { return rules_.may_stop(); }
    void on_entry(const ProcedureCode& code, Position position) override;
    void on_loop(Symbol name, Span span, Position position) override;
    void on_step(const Step& step) override;
    void on_return(Position position, Value result) override;
    void on_failure(const Error& error) override;
    std::optional<std::string> on_pause(bool is_first_time) override;
    void on_continue() override { resume(Motion::Continue); }

    std::unique_ptr<CallFrames> find_frames();
    std::optional<std::string> stop_run(std::unique_ptr<CallFrames> frames, Stop stop);
    bool is_aside() const { return interpreter_.runner().is_aside(); }

    Interpreter& interpreter_;
    Tokenise tokens_;
    DebuggerClient* client_ = nullptr;
    Breakpoints breakpoints_;
    StopRules rules_{breakpoints_};
    Motion first_motion_ = Motion::Continue;

    std::unique_ptr<CallFrames> failure_;
    std::string failure_message_;

    CallFrames* frames_ = nullptr;
    Stop stop_;
    std::size_t selected_ = 0;
    bool has_given_up_ = false;
    bool has_ever_stopped_ = false;
    bool has_run_entries_ = false;
};

}  // namespace triglot::workbench
