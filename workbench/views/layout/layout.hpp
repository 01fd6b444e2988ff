// Where each box and arrow of a figure goes.
//
// There is no one right way to fit a figure on a slide, so several plans are tried, and the layout that
// scores best is kept. The steps, each in a file of its own, are:
//
//     figure        measures the texts                    placing   puts the boxes, by one plan
//     attachments   says which box goes next to which     routing   finds the arrows' ways
//     score         counts what makes it hard to read
//
// All the arithmetic is on integers, so every computer draws the same picture.
#pragma once

#include <functional>
#include <map>

#include "workbench/views/layout/plan.hpp"
#include "workbench/views/layout/route_search.hpp"

namespace triglot::workbench::diagram {

struct Layout {
    Plan plan = {};
    std::vector<Shape> shapes = {};  // By box.
    std::vector<Route> routes = {};  // By arrow.
    Rectangle bounds = {};
    int cost = 0;  // Of a still picture: its score, and the awkwardness of its plan. See score.hpp.
};

using MustHurry = std::function<bool()>;

// For a still picture that is to fill this room. Once `must_hurry` gives true, no more plans are tried.
Layout lay_out(const Figure& figure, Size room, const MustHurry& must_hurry = {});

// For the moments of a run, one after another. It keeps to the plan of the moment before until another is
// clearly better, so a box moves only to make room or to close a gap.
class RunLayout {
public:
    explicit RunLayout(Size room) : room_(room) {}

    const Layout& next(const Figure& figure);
    std::int64_t effort() const { return effort_; }  // So far, as RouteSearch counts it.

private:
    Size room_;
    Plan plan_;
    // A run comes back to the same figures again and again, with other texts.
    std::map<std::vector<int>, std::vector<std::pair<Plan, Layout>>> known_;
    std::int64_t effort_ = 0;
    int size_when_planned_ = 0;
};

}  // namespace triglot::workbench::diagram
