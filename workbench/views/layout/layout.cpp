#include "workbench/views/layout/layout.hpp"

#include <cstdlib>
#include <utility>

#include "workbench/views/layout/plan_search.hpp"
#include "workbench/views/layout/routing.hpp"
#include "workbench/views/layout/score.hpp"

namespace triglot::workbench::diagram {
namespace {

constexpr std::size_t most_plans_routed = 40;
constexpr std::int64_t most_effort_of_still = 3'000'000;
constexpr int revisions = 2;

// A run looks for a better plan once its picture has grown or shrunk by this many hundredths, and changes
// to one that costs so many hundredths less.
constexpr int change_worth_a_search = 8;
constexpr int gain_worth_a_change = 8;

}  // namespace

// Routing is the slow part, so the plans are first ranked without it.
Layout lay_out(const Figure& figure, Size room, const MustHurry& must_hurry) {
    const auto is_late = [&] { return must_hurry && must_hurry(); };
    PlanSearch search(figure, room);
    search.candidate({});
    for (const Plan& plan : starting_plans) {
        if (!is_late()) search.improve(plan);
    }
    std::optional<Layout> best;
    std::int64_t effort = 0;
    for (Candidate& candidate : std::move(search).best(most_plans_routed)) {
        if (best && (effort > most_effort_of_still || is_late())) break;
        if (best && candidate.estimate >= best->cost) break;
        effort += route_arrows(figure, candidate.layout, is_late() ? 0 : revisions);
        candidate.layout.cost = cost_of(score_of(figure, candidate.layout), room) + candidate.awkwardness;
        if (!best || candidate.layout.cost < best->cost) best = std::move(candidate.layout);
    }
    return std::move(*best);
}

const Layout& RunLayout::next(const Figure& figure) {
    auto& layouts = known_[figure.key()];
    const auto known = std::ranges::find(layouts, plan_, &std::pair<Plan, Layout>::first);
    if (known != layouts.end()) {
        plan_ = known->second.plan;
        return known->second;
    }
    PlanSearch search(figure, room_);
    Candidate chosen = search.candidate(plan_);
    const int size = shrinkage(chosen.layout.bounds.size(), room_);
    if (std::abs(size - size_when_planned_) * 100 > size_when_planned_ * change_worth_a_search) {
        search.improve(plan_);
        search.improve({});
        effort_ += search.effort();
        Candidate best = std::move(std::move(search).best(1).front());
        if (best.estimate < chosen.estimate / 100 * (100 - gain_worth_a_change)) chosen = std::move(best);
        size_when_planned_ = shrinkage(chosen.layout.bounds.size(), room_);
    }
    effort_ += route_arrows(figure, chosen.layout, 0);
    const Plan before = std::exchange(plan_, chosen.layout.plan);
    return layouts.emplace_back(before, std::move(chosen.layout)).second;
}

}  // namespace triglot::workbench::diagram
