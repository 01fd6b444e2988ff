#include "workbench/views/moment/observer.hpp"

#include "common/text/utf8.hpp"
#include "workbench/views/snapshot/observer.hpp"

namespace triglot::workbench::diagram {
namespace {

using Kind = Breakpoint::Kind;

class BreakpointObserver final : public SnapshotObserver {
public:
    BreakpointObserver(const Experiment& experiment, const EnvironmentNotation& notation,
                       const Breakpoint& breakpoint, const DiagramRequest& request)
        : SnapshotObserver(experiment, notation),
          breakpoint_(breakpoint),
          folded_name_(utf8::fold_case(breakpoint.name)),
          file_(experiment.title()),
          options_{.ended_frames = EndedFrames::ShownIfFew, .only = request.only},
          abridges_(request.with_abridgements),
          named_procedure_(run().session().interpreter().heap()) {}

    Diagram diagram() && {
        Ending ending = run_to_end();
        if (diagram_) return std::move(*diagram_);
        Diagram last = diagram_now(ending.span, moments() + 1);
        last.ending = std::move(ending);
        return last;
    }

private:
    void at_step(Span span) override {
        if (breakpoint_.kind == Kind::Step ? run().steps() == breakpoint_.number : is_on_line(span))
            stop_at(span, moments());
    }

    void at_access(const Access& access) override {
        // A line may hold nothing but a variable, which takes no step.
        if (is_on_line(access.span)) stop_at(access.span, moments());
        if (access.value.is_closure() && is_the_name(access.name.name)) named_procedure_.set(access.value);
        if (breakpoint_.kind != Kind::Divergence || ++accesses_ != breakpoint_.number) return;
        options_.explain(access);
        stop_at(access.span, moments());
    }

    // After (define w1 (make-withdraw 100)), a lecturer calls that procedure w1, though it has no name.
    void at_call(Value procedure, const CallStack::Call& call) override {
        if (procedure != named_procedure_.get() && !is_the_name(procedure_info(procedure).name)) return;
        if (++calls_ != breakpoint_.number) return;
        awaited_chain_ = call.chain;
        if (breakpoint_.kind == Kind::Call) stop_at(call.span, moments() + 1);
    }

    void at_return(const CallStack::Call& call, Value /*result*/) override {
        if (call.chain == awaited_chain_) stop_at(call.span, moments());
    }

    bool is_the_name(Symbol name) const {
        return !breakpoint_.name.empty() && name &&
               (name.name() == breakpoint_.name || name.name() == folded_name_);
    }

    bool is_on_line(Span span) {
        if (breakpoint_.kind != Kind::Line) return false;
        const Source* source = run().sources().find(span);
        return source != nullptr && source->name() == file_ &&
               run().sources().locate(span).line == breakpoint_.number;
    }

    void stop_at(Span span, std::uint64_t moment) {
        if (diagram_) return;
        diagram_ = diagram_now(span, moment);
        WatchedRun::stop();
    }

    Diagram diagram_now(Span span, std::uint64_t moment) {
        const Sources& sources = run().sources();
        return {.snapshot = snapshot(options_),
                .scope = std::string(run().session().interpreter().policy().name()),
                .step = run().steps(),
                .line = sources.is_users(span) ? sources.locate(span).line : 0,
                .output = std::string(run().output()),
                .moment = moment,
                .calls = calls_,
                .abridgements = abridgements()};
    }

    std::vector<Abridgement> abridgements() {
        if (!abridges_ || run().experiment().options.stop->is_due()) return {};
        const Abridgement without_top_level = abridged(CodeLeftOut::TopLevel, false);
        const Abridgement without_either = abridged(CodeLeftOut::TopLevel, true);
        return {abridged(CodeLeftOut::None, true), without_top_level, without_either,
                with_first_lines_only(without_top_level), with_first_lines_only(without_either)};
    }

    Abridgement abridged(CodeLeftOut code, bool lacks_ended_frames) {
        SnapshotOptions options = options_;
        if (code != CodeLeftOut::None) options.top_level_code = TopLevelCode::Described;
        if (lacks_ended_frames) options.ended_frames = EndedFrames::Counted;
        return {snapshot(options), code, lacks_ended_frames};
    }

    static Abridgement with_first_lines_only(Abridgement abridgement) {
        abridgement.code = CodeLeftOut::AllButFirstLines;
        for (Node& node : abridgement.snapshot.nodes) node = with_short_code(std::move(node));
        return abridgement;
    }

    const Breakpoint& breakpoint_;
    std::string folded_name_;
    std::string file_;  // The one whose lines count.
    SnapshotOptions options_;
    bool abridges_;
    Root named_procedure_;  // That a variable of the breakpoint's name was last seen to hold.
    std::uint64_t accesses_ = 0;
    std::uint64_t calls_ = 0;
    std::int64_t awaited_chain_ = 0;
    std::optional<Diagram> diagram_;
};

}  // namespace

Diagram diagram_at(const Experiment& experiment, const EnvironmentNotation& notation,
                   const Breakpoint& breakpoint, const DiagramRequest& request) {
    return BreakpointObserver(experiment, notation, breakpoint, request).diagram();
}

}  // namespace triglot::workbench::diagram
