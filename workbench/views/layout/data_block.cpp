#include "workbench/views/layout/data_block.hpp"

#include "workbench/views/layout/frame_shape.hpp"

namespace triglot::workbench::diagram {
namespace {

using Kind = Node::Kind;

constexpr int most_lanes = 6;

// What hangs under a row goes from the right, so that a wide element passes under the later ones.
void hang(std::vector<Block>& elements, const std::vector<Rectangle>& row, Block& block) {
    std::vector<Rectangle> above = row;
    for (auto element = elements.rbegin(); element != elements.rend(); ++element) {
        const Rectangle room = element->bounds().grown(grid);
        int y = 0;
        for (const Rectangle& other : above) {
            if (other.x < room.right() && room.x < other.right())
                y = std::max(y, other.bottom() + object_gap);
        }
        element->move_to({element->bounds().x, y});
        above.push_back(element->bounds());
        block.add(*element);
    }
}

}  // namespace

Block procedure_block(Draft& draft, BoxIndex procedure, int indent) {
    Block block(draft);
    draft.shapes[procedure] = plain_shape(draft.figure.boxes[procedure]);
    draft.shapes[procedure].box.x = indent;
    block.add(procedure);
    block.cover({});
    const BoxIndex code = draft.figure.boxes[procedure].code;
    if (draft.attached[code].closures > 1) return block;
    Rectangle& code_box = (draft.shapes[code] = plain_shape(draft.figure.boxes[code])).box;
    code_box.x = std::max(0, indent + 2 * row_height - code_box.width);
    code_box.y = row_height + object_gap;
    block.add(code);
    return block;
}

// The recursion is no deeper than a snapshot has boxes.
Block data_block(Draft& draft, BoxIndex first) {
    if (draft.figure.boxes[first].kind == Kind::Procedure) return procedure_block(draft, first);
    Block block(draft);
    std::vector<Rectangle> row;
    std::vector<Block> hanging;
    int x = 0;
    for (BoxIndex index = first; index != no_box; index = draft.attached[index].next) {
        const Box& box = draft.figure.boxes[index];
        Shape& shape = draft.shapes[index];
        shape = box.kind == Kind::Record ? frame_shape(box, {}) : plain_shape(box);
        shape.box.x = x;
        block.add(index);
        row.push_back(shape.box);
        x = shape.box.right() + object_gap;

        std::vector<Block> beside;
        for (const auto& [slot, value] : draft.attached[index].values) {
            Block element = data_block(draft, value);
            if (shape.slots[slot].outwards == rightwards) {
                beside.push_back(std::move(element));
                continue;
            }
            element.move_to({shape.box.x + shape.slots[slot].room.x, 0});
            if (element.bounds().width <= draft.plan.widest_spread)
                x = std::max(x, element.bounds().right() + object_gap);
            hanging.push_back(std::move(element));
        }
        stack_beside(draft, index, beside,
                     box.kind == Kind::Record ? shape.box.right() + room_for_lanes(box) : x);
        for (const Block& value : beside) {
            block.add(value);
            row.push_back(value.bounds());
        }
    }
    hang(hanging, row, block);
    return block;
}

void stack_beside(const Draft& draft, BoxIndex owner, std::vector<Block>& values, int x) {
    const Shape& shape = draft.shapes[owner];
    const std::vector<Attached::Value>& attached = draft.attached[owner].values;
    int y = shape.box.y;
    for (std::size_t index = 0; index < values.size(); ++index) {
        // Of a pair, only the last value stands beside it.
        const std::size_t slot = attached[attached.size() - values.size() + index].slot;
        if (slot < shape.slots.size()) y = std::max(y, shape.box.y + shape.slots[slot].room.y);
        values[index].move_to({x, y});
        y = values[index].bounds().bottom() + object_gap;
    }
}

int room_for_lanes(const Box& owner) {
    const auto others = std::ranges::count(owner.slots, no_box, &MeasuredSlot::target);
    return grid * (2 + std::min(static_cast<int>(std::ssize(owner.slots) - others), most_lanes));
}

}  // namespace triglot::workbench::diagram
