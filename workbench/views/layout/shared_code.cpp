#include "workbench/views/layout/shared_code.hpp"

#include <climits>
#include <set>

namespace triglot::workbench::diagram {
namespace {

// Slides the box down until it is clear of all the others, which are in order from the top.
Rectangle first_free_room(Rectangle box, const std::vector<Rectangle>& others, int gap) {
    for (const Rectangle& other : others) {
        if (other.grown(object_gap).overlaps(box)) box.y = other.bottom() + gap;
    }
    return box;
}

int cost_of(const Draft& draft, const Block& row, const std::vector<BoxIndex>& closures,
            const Rectangle& picture) {
    const Rectangle whole = picture.joined(row.bounds());
    int cost = 2 * (whole.width + 2 * whole.height);
    for (const BoxIndex closure : closures) {
        const Point start = draft.shapes[closure].box.corner() + Point{grid, row_height};
        const Rectangle& code = draft.shapes[draft.figure.boxes[closure].code].box;
        cost += code.distance_to(start) + (code.y < start.y ? 20 * grid : 0);
    }
    return cost;
}

void add_row(Draft& draft, Block& picture, std::span<const BoxIndex> codes, int gap) {
    Block row(draft);
    for (const BoxIndex code : codes) {
        draft.shapes[code] = plain_shape(draft.figure.boxes[code]);
        draft.shapes[code].box.x = row.empty() ? 0 : row.bounds().right() + object_gap;
        row.add(code);
    }
    const auto [width, height] = row.bounds().size();
    std::vector<Rectangle> others;
    std::vector<BoxIndex> closures;
    std::set<int> lefts = {picture.bounds().right() - width};
    int highest = INT_MAX;
    for (const BoxIndex index : picture.boxes()) {
        const Box& box = draft.figure.boxes[index];
        const Rectangle& place = others.emplace_back(draft.shapes[index].box);
        if (box.kind == Node::Kind::Code)
            lefts.insert({place.right() + object_gap, place.x - object_gap - width});
        if (!row.has(box.code)) continue;
        closures.push_back(index);
        lefts.insert({place.x, place.right() - width});
        highest = std::min(highest, place.bottom());
    }
    std::ranges::sort(others, {}, &Rectangle::y);
    int least_cost = INT_MAX;
    Point best;
    for (const int left : lefts) {
        row.move_to(first_free_room({std::max(left, 0), highest + gap, width, height}, others, gap).corner());
        const int cost = cost_of(draft, row, closures, picture.bounds());
        if (cost >= least_cost) continue;
        least_cost = cost;
        best = row.bounds().corner();
    }
    row.move_to(best);
    picture.add(row);
}

}  // namespace

void add_shared_code(Draft& draft, Block& picture) {
    // The code goes in the order of its closures, from the left.
    std::vector<BoxIndex> boxes = picture.boxes();
    std::ranges::stable_sort(boxes, {}, [&](BoxIndex box) { return draft.shapes[box].box.x; });
    std::vector<BoxIndex> codes;
    for (const BoxIndex box : boxes) {
        const BoxIndex code = draft.figure.boxes[box].code;
        if (code != no_box && draft.attached[code].closures > 1 && std::ranges::count(codes, code) == 0)
            codes.push_back(code);
    }
    const int gap =
        object_gap + grid * std::min(static_cast<int>(codes.size()), 4);  // Each box needs a lane.
    const std::size_t length = draft.plan.code_in_one_row != 0 ? codes.size() : 1;
    for (std::size_t first = 0; first < codes.size(); first += length)
        add_row(draft, picture, std::span(codes).subspan(first, length), gap);
}

}  // namespace triglot::workbench::diagram
