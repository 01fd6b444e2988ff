#include "workbench/views/layout/plan_search.hpp"

#include "common/limits/limits.hpp"
#include "workbench/views/layout/placing.hpp"
#include "workbench/views/layout/routing.hpp"
#include "workbench/views/layout/score.hpp"

namespace triglot::workbench::diagram {
namespace {

// Costs are in pixels of arrow, as in score.hpp.
struct Alternative {
    int Plan::*choice;
    int value;
    int cost;
};

constexpr Alternative alternatives[] = {
    {&Plan::two_line_headings, 0, 0},
    {&Plan::two_line_headings, 1, 300},
    {&Plan::procedures_width, any_width, 0},
    {&Plan::procedures_width, 1400, 100},
    {&Plan::procedures_width, 900, 110},
    {&Plan::procedures_width, 600, 120},
    {&Plan::procedures_width, 0, 130},
    {&Plan::frames_width, any_width, 0},
    {&Plan::frames_width, 3000, 1},
    {&Plan::frames_width, 2000, 2},
    {&Plan::frames_width, 1400, 3},
    {&Plan::frames_width, 1000, 4},
    {&Plan::frames_width, 700, 5},
    {&Plan::frames_width, 400, 6},
    {&Plan::data_among_children, 0, 0},
    {&Plan::data_among_children, 1, 700},
    {&Plan::data_among_children, 2, 1000},
    {&Plan::data_at_foot, 0, 0},
    {&Plan::data_at_foot, 1, 500},
    {&Plan::procedures_at_foot, 0, 0},
    {&Plan::procedures_at_foot, 1, 500},
    {&Plan::shared_rows, 0, 0},
    {&Plan::shared_rows, 1, 600},
    {&Plan::binding_columns, 0, 0},
    {&Plan::binding_columns, 1, 300},
    {&Plan::binding_columns, 2, 600},
    {&Plan::deepest_push, 60, 0},
    {&Plan::deepest_push, 240, 10},
    {&Plan::code_in_one_row, 1, 0},
    {&Plan::code_in_one_row, 0, 900},
    {&Plan::level_names, 1, 0},
    {&Plan::level_names, 0, 50},
    {&Plan::widest_spread, 240, 0},
    {&Plan::widest_spread, 600, 10},
    {&Plan::widest_spread, 0, 400},
};

constexpr int cost_of_wrapped_frame = 900;
constexpr int most_rounds = 4;
constexpr int effort_of_box = 10;

}  // namespace

const Candidate& PlanSearch::candidate(const Plan& plan) {
    for (const Candidate& earlier : tried_) {
        if (earlier.layout.plan == plan) return earlier;
    }
    poll_limits();
    Draft draft{figure_, attached_, plan};
    const Rectangle bounds = place_boxes(draft);
    int awkwardness = draft.wrapped_frames * cost_of_wrapped_frame;
    for (const auto& [choice, value, cost] : alternatives) awkwardness += plan.*choice == value ? cost : 0;
    // An arrow that comes down through a tall frame is long, though most of it is inside.
    for (const Arrow& arrow : figure_.arrows) {
        const Shape& shape = draft.shapes[arrow.from];
        if (arrow.kind == Arrow::Kind::Value && shape.slots[arrow.slot].outwards == downwards)
            awkwardness += 2 * (shape.box.height - shape.slots[arrow.slot].room.bottom());
    }
    Score score{bounds.size()};
    for (const Arrow& arrow : figure_.arrows) score.length += distance_of(arrow, figure_, draft.shapes);
    tried_.push_back(
        {{plan, std::move(draft.shapes), {}, bounds}, awkwardness, cost_of(score, room_) + awkwardness});
    return tried_.back();
}

void PlanSearch::improve(Plan plan) {
    for (int round = 0; round < most_rounds; ++round) {
        const Plan before = plan;
        for (const Alternative& alternative : alternatives) {
            Plan changed = plan;
            changed.*alternative.choice = alternative.value;
            if (candidate(changed).estimate < candidate(plan).estimate) plan = changed;
        }
        if (plan == before) return;
    }
}

std::vector<Candidate> PlanSearch::best(std::size_t most) && {
    std::ranges::stable_sort(tried_, {}, &Candidate::estimate);
    std::vector<Candidate> kept;
    for (Candidate& next : tried_) {
        const auto is_alike = [&](const Candidate& other) {
            return other.layout.shapes == next.layout.shapes;
        };
        if (kept.size() < most && std::ranges::none_of(kept, is_alike)) kept.push_back(std::move(next));
    }
    return kept;
}

std::int64_t PlanSearch::effort() const {
    return std::ssize(tried_) * std::ssize(figure_.boxes) * effort_of_box;
}

}  // namespace triglot::workbench::diagram
