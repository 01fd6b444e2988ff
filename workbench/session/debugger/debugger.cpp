#include "workbench/session/debugger/debugger.hpp"

#include "common/host/exit_status.hpp"
#include "common/host/host.hpp"

namespace triglot::workbench {
namespace {

constexpr std::size_t longest_result = 200;  // In characters.

// To the engine, a variable whose value was not kept is simply unbound. And its hints about scope are for a
// program's text, not for a question about one frame.
void explain_lost_variable(Error& error, Frame frame) {
    if (error.kind != ErrorKind::UnboundVariable) return;
    std::erase_if(error.notes, [](const Note& note) { return note.remedy == Remedy::CompareScopes; });
    for (; !frame.is_global(); frame = frame.parent()) {
        const auto found =
            frame.find_if([&](Binding binding) { return binding.name().name.name() == error.subject; });
        if (!found) continue;
        if (found->value() != Value::unbound()) return;
        error.message =
            "the value of " + error.subject + " was not kept here, as this call had no more use for it";
        error.notes = {{"another call may still have it: ,where lists them"},
                       {"every variable is kept in a file that is loaded while a breakpoint is set"}};
        return;
    }
}

}  // namespace

void Debugger::set_client(DebuggerClient& client) {
    client_ = &client;
    interpreter_.set_debugger(this);
}

void Debugger::supervise(const std::function<void()>& run) {
    if (client_ == nullptr) return run();
    has_given_up_ = false;
    std::unique_ptr<CallFrames> earlier = std::move(failure_);
    std::string earlier_message = failure_message_;
    if (earlier) earlier->is_dispensable = true;
    rules_.begin(std::exchange(first_motion_, Motion::Continue));
    interpreter_.engine().report_steps(rules_.may_stop());
    const auto end = [&] {
        rules_.begin(Motion::ToTheEnd);
        interpreter_.engine().report_steps(false);
    };
    try {
        run();
    } catch (...) {
        end();
        throw;
    }
    end();
    failure_ = std::move(earlier);
    failure_message_ = std::move(earlier_message);
}

void Debugger::run_entry(const Source& source, Language& language) {
    has_run_entries_ = true;
    CallFrames& frames = *frames_;  // The entry may close the debugger.
    const bool is_stopped = is_run_stopped();
    const std::size_t index = selected_;
    const auto write_back = [&] {
        for (const Symbol name : frames.write_back(is_stopped)) {
            interpreter_.host().write_message(
                "note: the program will not see this change to " + std::string(name.name()) +
                "; to change it, set the breakpoint before the file is loaded\n");
        }
    };
    try {
        const CallFrames::Call call = frames.calls[index];
        interpreter_.runner().run_aside(call.frame,
                                        [&] { language.run_in_frame(source, call.frame, call.span); });
    } catch (Error& error) {
        explain_lost_variable(error, frames.calls[index].frame);
        write_back();
        throw;
    }
    write_back();
}

void Debugger::open_failure() {
    if (!has_failure()) {
        throw UsageError(failure_
                             ? "the frames of the last error were dropped to make room; run it again"
                             : "there is nothing to debug: the last error, if any, ended no running code");
    }
    failure_->is_dispensable = false;
    frames_ = failure_.get();
    stop_ = {StopReason::Error, failure_message_};
    selected_ = 0;
}

void Debugger::resume(Motion motion) {
    if (is_run_stopped()) {
        rules_.resume(motion, frames_->calls[selected_], stop_.is_inside && selected_ == 0);
        interpreter_.engine().report_steps(rules_.may_stop());
    }
    frames_ = nullptr;
}

void Debugger::give_up() {
    has_given_up_ = is_run_stopped();
    resume(Motion::ToTheEnd);
}

void Debugger::on_entry(const ProcedureCode& code, Position position) {
    if (is_aside()) return;
    breakpoints_.settle_lines_in(code);
    rules_.note_entry(code.procedure.name, code.procedure.span, code.procedure.kind, position);
}

void Debugger::on_loop(Symbol name, Span span, Position position) {
    if (!is_aside()) rules_.note_entry(name, span, core::LambdaKind::Implicit, position);
}

void Debugger::on_step(const Step& step) {
    if (is_aside() || !interpreter_.sources().is_users(step.span)) return;
    const std::optional<StopReason> reason = rules_.stop_for(step);
    if (!reason) return;
    std::unique_ptr<CallFrames> frames = find_frames();
    if (frames->calls.empty()) return;
    frames->calls.front().span = with_closing_brackets(step.span, interpreter_.sources(), tokens_);
    stop_run(std::move(frames), {.reason = *reason, .is_inside = step.kind == core::StepKind::Compound});
}

// The program is shown as it will be once the call is over.
void Debugger::on_return(Position position, Value result) {
    if (is_aside() || !rules_.stops_for_return(position)) return;
    std::string text = result.is_unspecified() ? "" : interpreter_.language().print(result, longest_result);
    std::unique_ptr<CallFrames> frames = find_frames();
    std::erase_if(frames->calls, [&](const CallFrames::Call& call) { return call.position >= position; });
    if (!frames->calls.empty()) {
        stop_run(std::move(frames), {StopReason::Return, std::move(text)});
    } else {
        rules_.resume(Motion::Step, {}, false);  // On to the next top-level form.
    }
}

void Debugger::on_failure(const Error& error) {
    if (has_given_up_ || !may_look_back) return;
    const LimitsLifted lifted;  // The error may be a limit.
    try {
        failure_message_ = error.message;
        failure_ = find_frames();
    } catch (const std::bad_alloc&) {
        failure_.reset();  // The error matters more than its frames.
    }
}

std::optional<std::string> Debugger::on_pause(bool is_first_time) {
    if (is_aside()) return std::nullopt;
    std::unique_ptr<CallFrames> frames = find_frames();
    if (frames->calls.empty()) return std::nullopt;
    return stop_run(std::move(frames), {.reason = StopReason::Pause, .is_repeated = !is_first_time});
}

std::unique_ptr<CallFrames> Debugger::find_frames() {
    auto frames = std::make_unique<CallFrames>(interpreter_.heap(), interpreter_.variables());
    interpreter_.engine().find_frames(*frames);
    const Sources& sources = interpreter_.sources();
    for (CallFrames::Call& call : frames->calls) {
        if (!sources.is_users(call.span)) call.span = call.procedure;
    }
    std::erase_if(frames->calls, [&](const CallFrames::Call& call) { return !sources.is_users(call.span); });
    return frames;
}

std::optional<std::string> Debugger::stop_run(std::unique_ptr<CallFrames> frames, Stop stop) {
    has_ever_stopped_ = true;
    frames_ = frames.get();
    stop_ = std::move(stop);
    selected_ = 0;
    std::optional<std::string> entry;
    try {
        entry = client_->on_stop();
    } catch (...) {
        frames_ = nullptr;
        throw;
    }
    if (is_open()) resume(Motion::Continue);
    if (has_given_up_) throw Error(ErrorKind::Interrupted, "the run was given up");
    return entry;
}

}  // namespace triglot::workbench
