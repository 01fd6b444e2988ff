#include "workbench/views/compare/searches.hpp"

#include <algorithm>
#include <functional>

#include "common/eval/passing.hpp"
#include "common/source/reporter.hpp"
#include "workbench/views/compare/access_describer.hpp"
#include "workbench/views/compare/event_observer.hpp"
#include "workbench/views/requirements.hpp"

namespace triglot::workbench {
namespace {

// Runs the program until it has come to each of the wanted accesses, and to one more event if asked.
// The first side makes a Divergence for each. The second then completes them.
class SearchRecorder final : public EventObserver {
public:
    SearchRecorder(Experiment experiment, std::span<const std::uint64_t> wanted,
                   std::optional<std::uint64_t> last_event)
        : EventObserver(std::move(experiment)),
          describer_(run(), environment_notation_for("compare", *run().experiment().options.language)),
          wanted_(wanted),
          last_event_(last_event) {}

    using AtAccess = std::function<void(std::size_t index, const Access& access)>;

    // Returns how many of the accesses it came to.
    std::size_t visit(AtAccess at_access) {
        at_access_ = std::move(at_access);
        if (!is_done()) run().run();
        return visited_;
    }

    const std::optional<SourcePlace>& last_place() const { return last_place_; }

    // All that does not depend on the policy.
    Divergence divergence_at(const Access& access) {
        const Span span = users_span(access.span);
        Divergence divergence;
        divergence.name = access.name.name.name();
        divergence.action = access.action;
        divergence.place = describer_.place_of(span);
        divergence.quotation = quote_source(span, run().sources());
        if (const Frame call = nearest_call(access.from); !call.is_global())
            divergence.procedure = frame_name(call);
        return divergence;
    }

    Search search_of(const Access& access) {
        Search search{run().steps(), accesses(), number_since_prelude(nearest_call(access.from)),
                      describer_.path_of(access), describer_.binding_of(access)};
        if (access.binding) {
            const Frame found(access.binding->frame());
            search.found_in = number_since_prelude(found);
            search.found_in_call = number_since_prelude(nearest_call(found));
        }
        search.passed = passed_call_in(access);
        return search;
    }

    // In the second run, looks among the parents of `from` for the frame where the first found the name.
    void look_for_first_sides_frame(Frame from, Divergence& divergence) const {
        const Search& first = divergence.first;
        if (!first.found) return;
        divergence.frame_is_gone = first.found->frame_number != 0;
        for (Frame frame = from; !frame.is_global(); frame = frame.parent()) {
            const std::int64_t number = number_since_prelude(frame);
            if (number == 0) continue;
            if (number == first.found_in) divergence.frame_is_gone = false;
            if (number == first.found_in_call) divergence.its_call_is_running = true;
            if (divergence.other_call == 0 && frame.kind() == Frame::Kind::Call &&
                frame_name(frame) == first.found->frame)
                divergence.other_call = frame.number();
        }
        // Past a procedure that was passed, the parents are not all of the callers.
        if (divergence.second.passed &&
            std::ranges::find(open_calls_, first.found_in_call) != open_calls_.end())
            divergence.frame_is_gone = false;
    }

private:
    void on_enter(Value procedure, Frame frame, Frame caller, Span /*call*/, bool replaces) override {
        if (replaces) on_leave(std::nullopt);
        on_reenter(frame);
        if (frame.parent() != caller && frame_passed_from(procedure)) passed_calls_.push_back(frame.number());
    }
    void on_reenter(Frame frame) override { open_calls_.push_back(number_since_prelude(frame)); }
    void on_leave(std::optional<Value> /*result*/) override {
        if (!open_calls_.empty()) open_calls_.pop_back();
    }

    std::optional<PassedCall> passed_call_in(const Access& access) const {
        const Frame last = access.binding ? Frame(access.binding->frame()) : Frame();
        for (Frame frame = access.from; frame != last && !frame.is_global(); frame = frame.parent()) {
            if (!std::ranges::binary_search(passed_calls_, frame.number())) continue;
            const Frame passer = nearest_call(frame.parent());
            return PassedCall{frame_name(frame), frame_name(passer), passer.is_global()};
        }
        return std::nullopt;
    }

    bool is_done() const { return visited_ == wanted_.size() && (!last_event_ || last_place_); }

    void note(Event /*event*/, Span span, const Access* access) override {
        if (access != nullptr && visited_ < wanted_.size() && wanted_[visited_] == events())
            at_access_(visited_++, *access);
        if (events() == last_event_) last_place_ = describer_.place_of(users_span(span));
        if (is_done()) WatchedRun::stop();
    }

    // A name that the library looks up for the program is placed at the program's call.
    Span users_span(Span span) {
        return run().sources().is_users(span) ? span : run().session().interpreter().current_span();
    }

    AccessDescriber describer_;
    std::span<const std::uint64_t> wanted_;
    std::optional<std::uint64_t> last_event_;
    AtAccess at_access_;
    std::size_t visited_ = 0;
    std::optional<SourcePlace> last_place_;
    std::vector<std::int64_t> open_calls_;    // Counted as Search::call is.
    std::vector<std::int64_t> passed_calls_;  // The numbers of the frames of each PassedCall, in order.
};

}  // namespace

Searches record_searches(const Experiment& experiment, PolicyPair policies,
                         std::span<const std::uint64_t> accesses, std::optional<std::uint64_t> last_in_step) {
    Searches searches;
    std::vector<Divergence>& divergences = searches.divergences;
    // Each run may fill its memory limit, so the first is gone before the second starts.
    {
        SearchRecorder first(experiment.under(*policies.first), accesses, last_in_step);
        first.visit([&](std::size_t /*index*/, const Access& access) {
            divergences.emplace_back(first.divergence_at(access)).first = first.search_of(access);
        });
        searches.last_in_step = first.last_place();
    }
    SearchRecorder second(experiment.under(*policies.second), accesses.first(divergences.size()),
                          std::nullopt);
    divergences.resize(second.visit([&](std::size_t index, const Access& access) {
        divergences[index].second = second.search_of(access);
        second.look_for_first_sides_frame(access.from, divergences[index]);
    }));
    return searches;
}

}  // namespace triglot::workbench
