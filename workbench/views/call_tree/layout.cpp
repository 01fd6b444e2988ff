// This is Reingold and Tilford's tidy tree. A subtree is laid out by itself, and is then pushed as near to
// its elder siblings as their outlines allow, level by level.
//
// All of it is written for a tree that grows downwards. For a turned one, x and y are swapped before and
// after.

#include "workbench/views/call_tree/layout.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>

namespace triglot::workbench::call_tree {
namespace {

constexpr int arrow_length = 24;
constexpr int between_trees = 32;

// The left and right ends of a subtree at each of its levels.
struct Extent {
    int left;
    int right;
};
using Outline = std::vector<Extent>;

Extent extent_of(const Outline& outline) {
    Extent whole = outline.front();
    for (const Extent& level : outline)
        whole = {std::min(whole.left, level.left), std::max(whole.right, level.right)};
    return whole;
}

// Puts `next` to the right of `row`, and makes it a part of it. Returns how far it was moved.
int push_against(Outline& row, const Outline& next, int space_at_top, int space_below) {
    int shift = row.empty() ? 0 : std::numeric_limits<int>::min();
    for (std::size_t level = 0; level < std::min(row.size(), next.size()); ++level)
        shift =
            std::max(shift, row[level].right + (level == 0 ? space_at_top : space_below) - next[level].left);
    for (std::size_t level = 0; level < next.size(); ++level) {
        if (level == row.size()) row.push_back({next[level].left + shift, 0});
        row[level].right = next[level].right + shift;
    }
    return shift;
}

class Layout {
public:
    Layout(std::vector<Box> boxes, Arrangement arrangement)
        : arrangement_(arrangement), boxes_(std::move(boxes)), outlines_(boxes_.size()) {}

    Picture picture(int row_width, int most_width) && {
        if (arrangement_.is_turned) turn();
        for (Index index = boxes_.size(); index-- > root + 1;) place_children(index);
        // Turned trees make one column.
        const int unlimited = std::numeric_limits<int>::max();
        for (const auto& row :
             arrangement_.is_turned ? fill_rows(unlimited, unlimited) : fill_rows(row_width, most_width))
            place_row(row);
        if (arrangement_.is_turned) turn();
        return {std::move(boxes_), std::move(edges_), {}, size_};
    }

private:
    int middle_of(Index index) const { return boxes_[index].corner.x + boxes_[index].size.width / 2; }
    bool follows_sibling(Index index) const { return boxes_[index].link == Link::TailOfSibling; }
    int space() const { return arrangement_.is_tight || arrangement_.is_turned ? 6 : 14; }

    void turn() {
        for (Box& box : boxes_) {
            std::swap(box.size.width, box.size.height);
            std::swap(box.corner.x, box.corner.y);
        }
        for (Edge& edge : edges_) {
            for (Point& point : edge.points) std::swap(point.x, point.y);
        }
        std::swap(size_.width, size_.height);
    }

    int place_next(Outline& row, Index index) const {
        return push_against(row, outlines_[index], follows_sibling(index) ? arrow_length : space(), space());
    }

    // Until place_row has run, a child's x is measured from its parent's.
    void place_children(Index parent) {
        const Box& box = boxes_[parent];
        outlines_[parent] = {{0, box.size.width}};
        if (box.children.empty()) return;
        Outline row;
        Index last_called = box.children.front();
        for (const Index child : box.children) {
            boxes_[child].corner.x = place_next(row, child);
            if (!follows_sibling(child)) last_called = child;
        }
        const int shift = box.size.width / 2 - (middle_of(box.children.front()) + middle_of(last_called)) / 2;
        for (const Index child : box.children) boxes_[child].corner.x += shift;
        for (const Extent& level : row)
            outlines_[parent].push_back({level.left + shift, level.right + shift});
    }

    // Top-level calls that are laid out together: a chain of tail calls, or as much of it as fits a row.
    struct Group {
        std::vector<Index> calls;
        Outline outline;
    };

    std::vector<Group> top_level_groups(int most_width) {
        std::vector<Group> groups;
        for (const Index call : boxes_[root].children) {
            bool joins = follows_sibling(call) && !groups.empty();
            if (joins) {
                Outline longer = groups.back().outline;
                place_next(longer, call);
                joins = extent_of(longer).right - extent_of(longer).left <= most_width - arrow_length;
            }
            if (!joins) groups.emplace_back();
            Group& group = groups.back();
            boxes_[call].corner.x = place_next(group.outline, call);
            if (!joins && follows_sibling(call)) group.outline.front().left -= arrow_length;
            group.calls.push_back(call);
        }
        return groups;
    }

    std::vector<std::vector<Index>> fill_rows(int row_width, int most_width) {
        std::vector<std::vector<Index>> rows;
        int end = 0;
        for (const Group& group : top_level_groups(most_width)) {
            const auto [left, right] = extent_of(group.outline);
            int start = end + (arrangement_.is_turned ? between_trees / 2 : between_trees);
            if (rows.empty() || follows_sibling(group.calls.front()) || start + right - left > row_width) {
                rows.emplace_back();
                start = 0;
            }
            for (const Index call : group.calls) boxes_[call].corner.x += start - left;
            rows.back().insert(rows.back().end(), group.calls.begin(), group.calls.end());
            end = start + right - left;
            size_.width = std::max(size_.width, end);
        }
        return rows;
    }

    void place_row(std::vector<Index> level) {
        int top = size_.height == 0 ? 0 : size_.height + between_trees;
        while (!level.empty()) {
            int bottom = top;
            int widest_reach = 0;
            std::vector<Index> below;
            for (const Index index : level) {
                boxes_[index].corner.y = top;
                bottom = std::max(bottom, top + boxes_[index].size.height);
                for (const Index child : boxes_[index].children) {
                    boxes_[child].corner.x += boxes_[index].corner.x;
                    below.push_back(child);
                    if (!follows_sibling(child))
                        widest_reach = std::max(widest_reach, std::abs(middle_of(child) - middle_of(index)));
                }
            }
            const auto has_arrow = [&](Index index) { return boxes_[index].link == Link::TailOfParent; };
            top = bottom + space_between_levels(widest_reach) +
                  (std::ranges::any_of(below, has_arrow) ? arrow_length / 3 : 0);
            for (std::size_t position = 0; position < level.size(); ++position) {
                if (follows_sibling(level[position]))
                    add_arrow(position == 0 ? nowhere : level[position - 1], level[position]);
                add_branches(level[position], bottom, top);
            }
            size_.height = bottom;
            level = std::move(below);
        }
    }

    // Lines that reach far need more room, or they would lie along the boxes.
    int space_between_levels(int reach) const {
        if (arrangement_.is_turned) return std::clamp(reach / 3, 28, arrangement_.is_tight ? 32 : 64);
        return arrangement_.is_tight ? std::clamp(reach / 12, 12, 24) : std::clamp(reach / 5, 24, 56);
    }

    // With no call before it, the chain goes on from the row above.
    void add_arrow(Index before, Index call) {
        const Box& to = boxes_[call];
        const Box& from = before == nowhere ? to : boxes_[before];
        const int y = to.corner.y + std::min(from.size.height, to.size.height) / 2;
        const int x = before == nowhere ? to.corner.x - arrow_length : from.corner.x + from.size.width;
        edges_.push_back({{{x, y}, {to.corner.x, y}}, true});
    }

    void add_branches(Index parent, int bottom, int next_top) {
        const Box& box = boxes_[parent];
        if (box.children.empty()) return;
        // The lines part only at the bottom of the level, so that they pass any taller box.
        const Point fork = {middle_of(parent), bottom};
        if (const int y = box.corner.y + box.size.height; y < bottom) edges_.push_back({{{fork.x, y}, fork}});
        for (const Index child : box.children) {
            if (follows_sibling(child)) continue;
            Edge edge{{fork}, boxes_[child].link == Link::TailOfParent};
            // An arrow comes in square, or its head would be half under the box.
            if (edge.is_tail_call) edge.points.push_back({middle_of(child), next_top - arrow_length / 2});
            edge.points.push_back({middle_of(child), next_top});
            edges_.push_back(std::move(edge));
        }
    }

    Arrangement arrangement_;
    std::vector<Box> boxes_;
    std::vector<Outline> outlines_;  // Of each box's subtree, measured from the box's left side.
    std::vector<Edge> edges_;
    Size size_;
};

}  // namespace

Picture lay_out(std::vector<Box> boxes, Arrangement arrangement, int row_width, int most_width) {
    return Layout(std::move(boxes), arrangement).picture(row_width, most_width);
}

}  // namespace triglot::workbench::call_tree
