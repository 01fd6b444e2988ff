#include "workbench/views/diagram/still.hpp"

namespace triglot::workbench::diagram {

Still StillPhotographer::take() {
    Outcome outcome = run();
    const bool ran_out = !still_;
    if (ran_out) capture(outcome.error ? outcome.error->span : Span());
    Still still = std::move(still_).value_or(Still());
    std::string when = "At step " + with_commas(still.step);
    if (ran_out) {
        if (!outcome.error) {
            when = "At the end, after " + counted(still.step, "step");
        } else {
            when = (outcome.error->catchable() ? "At the error in step " : "Stopped at step ") +
                   with_commas(still.step);
        }
        still.reached = moment_.kind == Moment::Kind::End;
        still.outcome = std::move(outcome);
    }
    still.caption = when + (still.line == 0 ? "" : ", line " + std::to_string(still.line)) + ", under " +
                    still.scope + " scope";
    return still;
}

void StillPhotographer::at_step(Span span) {
    if (still_ || !(moment_.kind == Moment::Kind::Step ? steps() == moment_.number : is_on_line(span)))
        return;
    capture(span);
    WatchedRun::stop();
}

// A line may hold nothing but a variable, which takes no step.
void StillPhotographer::at_access(const Access& access) {
    if (still_ || !is_on_line(access.span)) return;
    capture(access.span);
    WatchedRun::stop();
}

bool StillPhotographer::is_on_line(Span span) {
    if (moment_.kind != Moment::Kind::Line) return false;
    const Source* source = sources().find(span);
    return source != nullptr && source->name() == file_ && sources().locate(span).line == moment_.number;
}

void StillPhotographer::capture(Span span) {
    Still& still = still_.emplace();
    still.snapshot = snapshot({.with_returned = true});
    still.scope = session().interpreter().policy().name();
    still.step = steps();
    still.line = sources().is_users(span) ? sources().locate(span).line : 0;
    still.output = output();
}

}  // namespace triglot::workbench::diagram
