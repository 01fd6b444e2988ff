// A block is some boxes that have been placed relative to each other, and from then on move as one.
// A layout is built from the inside out, by putting small blocks together into larger ones.
#pragma once

#include "workbench/views/layout/attachments.hpp"
#include "workbench/views/layout/plan.hpp"
#include "workbench/views/layout/shape.hpp"

namespace triglot::workbench::diagram {

inline constexpr int object_gap = 2 * grid;
inline constexpr int frame_gap = 3 * grid;

// One layout in the making.
struct Draft {
    const Figure& figure;
    const std::vector<Attached>& attached;
    const Plan& plan;
    std::vector<Shape> shapes = std::vector<Shape>(figure.boxes.size());
    int wrapped_frames = 0;  // That stand under a sibling, and not beside it. A large block counts for more.
};

class Block {
public:
    explicit Block(Draft& draft) : shapes_(&draft.shapes) {}

    // The box stays where its shape says.
    void add(BoxIndex box) {
        cover((*shapes_)[box].box);
        boxes_.push_back(box);
    }
    void add(const Block& other) {
        if (!other.empty()) cover(other.bounds_);
        boxes_.insert(boxes_.end(), other.boxes_.begin(), other.boxes_.end());
    }
    // Takes in room that has no box, for a name or an arrow.
    void cover(const Rectangle& room) { bounds_ = empty() ? room : bounds_.joined(room); }

    void move_to(Point corner) {
        const Point shift = corner + bounds_.corner() * -1;
        for (const BoxIndex box : boxes_) (*shapes_)[box].box = (*shapes_)[box].box.moved(shift);
        bounds_ = bounds_.moved(shift);
    }

    bool empty() const { return boxes_.empty(); }
    bool has(BoxIndex box) const { return std::ranges::count(boxes_, box) != 0; }
    const std::vector<BoxIndex>& boxes() const { return boxes_; }  // The one that it hangs by is first.
    const Rectangle& bounds() const { return bounds_; }

private:
    std::vector<Shape>* shapes_;
    std::vector<BoxIndex> boxes_;
    Rectangle bounds_;
};

}  // namespace triglot::workbench::diagram
