#include "workbench/views/diagram/observer.hpp"

#include "workbench/views/snapshot/observer.hpp"

namespace triglot::workbench::diagram {
namespace {

class BreakpointObserver final : public SnapshotObserver {
public:
    BreakpointObserver(const Experiment& experiment, const EnvironmentNotation& notation,
                       Breakpoint breakpoint)
        : SnapshotObserver(experiment, notation), breakpoint_(breakpoint), file_(experiment.title()) {}

    Diagram diagram() && {
        Ending ending = run_to_end();
        if (diagram_) return std::move(*diagram_);
        Diagram last = diagram_now(ending.span);
        last.ending = std::move(ending);
        return last;
    }

private:
    void at_step(Span span) override {
        if (breakpoint_.kind == Breakpoint::Kind::Step ? run().steps() == breakpoint_.number
                                                       : is_on_line(span))
            stop_at(span);
    }

    // A line may hold nothing but a variable, which takes no step.
    void at_access(const Access& access) override {
        if (is_on_line(access.span)) stop_at(access.span);
    }

    bool is_on_line(Span span) {
        if (breakpoint_.kind != Breakpoint::Kind::Line) return false;
        const Source* source = run().sources().find(span);
        return source != nullptr && source->name() == file_ &&
               run().sources().locate(span).line == breakpoint_.number;
    }

    void stop_at(Span span) {
        if (diagram_) return;
        diagram_ = diagram_now(span);
        WatchedRun::stop();
    }

    Diagram diagram_now(Span span) {
        const Sources& sources = run().sources();
        return {snapshot({.with_returned = true}), std::string(run().session().interpreter().policy().name()),
                run().steps(), sources.is_users(span) ? sources.locate(span).line : 0,
                std::string(run().output())};
    }

    Breakpoint breakpoint_;
    std::string file_;  // The one whose lines count.
    std::optional<Diagram> diagram_;
};

}  // namespace

Diagram diagram_at(const Experiment& experiment, const EnvironmentNotation& notation, Breakpoint breakpoint) {
    return BreakpointObserver(experiment, notation, breakpoint).diagram();
}

}  // namespace triglot::workbench::diagram
