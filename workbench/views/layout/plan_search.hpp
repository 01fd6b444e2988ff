// Looks for good plans by hill climbing: it changes one choice at a time, and keeps any change that helps.
#pragma once

#include <deque>

#include "workbench/views/layout/attachments.hpp"
#include "workbench/views/layout/layout.hpp"

namespace triglot::workbench::diagram {

// Places to start from. Some changes help only together, so one climb would not find them.
inline constexpr Plan starting_plans[] = {
    {},
    {.two_line_headings = 1,
     .binding_columns = 2,
     .data_among_children = 1,
     .level_names = 0,
     .frames_width = 1400,
     .shared_rows = 1},
    {.two_line_headings = 1, .data_at_foot = 1},
    {.two_line_headings = 1, .level_names = 0, .procedures_width = 0},
    {.two_line_headings = 1, .procedures_at_foot = 1},
    {.data_at_foot = 1, .shared_rows = 1},
    {.two_line_headings = 1,
     .binding_columns = 2,
     .level_names = 0,
     .procedures_width = 0,
     .frames_width = 700},
};

struct Candidate {
    Layout layout;        // With no routes yet.
    int awkwardness = 0;  // The cost of its departures from the plainest way to draw.
    int estimate = 0;     // Of its whole cost. Routing can only add to it.
};

class PlanSearch {
public:
    PlanSearch(const Figure& figure, Size room)
        : figure_(figure), room_(room), attached_(attachments_of(figure)) {}

    const Candidate& candidate(const Plan& plan);
    void improve(Plan plan);
    // Of all that were tried, no two alike, and the lowest estimate first.
    std::vector<Candidate> best(std::size_t most) &&;
    std::int64_t effort() const;  // As RouteSearch counts it.

private:
    const Figure& figure_;
    Size room_;
    std::vector<Attached> attached_;
    std::deque<Candidate> tried_;
};

}  // namespace triglot::workbench::diagram
