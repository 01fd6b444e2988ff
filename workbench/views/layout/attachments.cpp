#include "workbench/views/layout/attachments.hpp"

#include <algorithm>

namespace triglot::workbench::diagram {
namespace {

using Kind = Node::Kind;

// No recursion here is deeper than a snapshot has boxes.
class Attacher {
public:
    explicit Attacher(const Figure& figure)
        : boxes_(figure.boxes),
          attached_(boxes_.size()),
          previous_(boxes_.size(), no_box),
          is_taken_(boxes_.size()) {}

    std::vector<Attached> attach() && {
        form_rows();
        for (BoxIndex index = 0; index < boxes_.size(); ++index) {
            if (boxes_[index].code != no_box) ++attached_[boxes_[index].code].closures;
            if (!boxes_[index].is_frame()) continue;
            if (index != global_box) attached_[host_of(index)].frames.push_back(index);
            attach_procedures(index);
        }
        for (BoxIndex index = 0; index < boxes_.size(); ++index) {
            if (boxes_[index].is_frame()) attach_data(index);
        }
        attach_the_rest();
        return std::move(attached_);
    }

private:
    BoxIndex host_of(BoxIndex frame) const {
        return boxes_[frame].parent < frame ? boxes_[frame].parent : global_box;
    }

    bool is_link(BoxIndex index) const {
        if (index == no_box) return false;
        const Kind kind = boxes_[index].kind;
        return kind == Kind::Pair || kind == Kind::FoldedPairs || kind == Kind::Promise;
    }

    BoxIndex cdr_of(BoxIndex index) const {
        return is_link(index) && !boxes_[index].slots.empty() ? boxes_[index].slots.back().target : no_box;
    }

    // As a queue's rear pointer does, the cdr leads into the list that the car holds.
    bool points_into_its_car(BoxIndex pair) const {
        if (boxes_[pair].kind != Kind::Pair) return false;
        BoxIndex link = boxes_[pair].slots.front().target;
        for (std::size_t count = 0; is_link(link) && link != pair && count < boxes_.size(); ++count) {
            if (link == cdr_of(pair)) return true;
            link = cdr_of(link);
        }
        return false;
    }

    BoxIndex first_in_row(BoxIndex index) const {
        while (previous_[index] != no_box) index = previous_[index];
        return index;
    }

    // A snapshot lists a list's boxes in order, so a tail stays with the list that was met first, and
    // the cdr that closes a circle is left to be an arrow back.
    void form_rows() {
        for (BoxIndex index = 0; index < boxes_.size(); ++index) {
            const BoxIndex next = cdr_of(index);
            if (next == no_box || previous_[next] != no_box || first_in_row(index) == next) continue;
            if (!is_link(next) || points_into_its_car(index)) continue;
            attached_[index].next = next;
            previous_[next] = index;
        }
    }

    bool names(BoxIndex frame, BoxIndex target) const {
        return std::ranges::count(boxes_[frame].slots, target, &MeasuredSlot::target) != 0;
    }

    bool is_ancestor(BoxIndex ancestor, BoxIndex frame) const {
        while (frame > ancestor) frame = host_of(frame);
        return frame == ancestor;
    }

    void attach_procedures(BoxIndex frame) {
        for (const MeasuredSlot& slot : boxes_[frame].slots) {
            const BoxIndex procedure = slot.target;
            if (procedure == no_box || boxes_[procedure].kind != Kind::Procedure || is_taken_[procedure])
                continue;
            BoxIndex home = boxes_[procedure].parent;
            if (home == no_box && frame == global_box) home = global_box;
            if (home == no_box || !(is_ancestor(frame, home) || names(home, procedure))) continue;
            is_taken_[procedure] = true;
            attached_[home].procedures.push_back(procedure);
        }
    }

    // Marks the rows that other rows, reached from this box, point into.
    void find_inner_rows(BoxIndex from, std::vector<bool>& is_seen, std::vector<bool>& is_inner) const {
        const BoxIndex row = first_in_row(from);
        for (BoxIndex box = row; box != no_box; box = attached_[box].next) {
            for (const MeasuredSlot& slot : boxes_[box].slots) {
                if (slot.target == no_box) continue;
                const BoxIndex other = first_in_row(slot.target);
                if (other == row || is_taken_[other]) continue;
                if (!boxes_[box].is_frame()) is_inner[other] = true;
                if (is_seen[other]) continue;
                is_seen[other] = true;
                find_inner_rows(other, is_seen, is_inner);
            }
        }
    }

    // After (define z (cons x x)), x hangs from z. So the rows that only names point to are taken first.
    void attach_data(BoxIndex frame) {
        std::vector<bool> is_seen(boxes_.size());
        std::vector<bool> is_inner(boxes_.size());
        find_inner_rows(frame, is_seen, is_inner);
        for (const bool takes_inner : {false, true}) {
            for (std::size_t slot = 0; slot < boxes_[frame].slots.size(); ++slot) {
                const BoxIndex target = boxes_[frame].slots[slot].target;
                if (target != no_box && is_inner[first_in_row(target)] == takes_inner)
                    take(frame, slot, target);
            }
        }
        // A row stands by the name of its first pair, if that has one.
        const std::vector<MeasuredSlot>& slots = boxes_[frame].slots;
        for (Attached::Value& value : attached_[frame].values) {
            const auto own = std::ranges::find(slots, value.first, &MeasuredSlot::target);
            if (own != slots.end()) value.slot = static_cast<std::size_t>(own - slots.begin());
        }
        std::ranges::sort(attached_[frame].values, {}, &Attached::Value::slot);
    }

    void take(BoxIndex owner, std::size_t slot, BoxIndex target) {
        const BoxIndex first = first_in_row(target);
        if (is_taken_[first]) return;
        is_taken_[first] = true;
        attached_[owner].values.push_back({slot, first});
        for (BoxIndex box = first; box != no_box; box = attached_[box].next) {
            for (std::size_t part = 0; part < boxes_[box].slots.size(); ++part) {
                if (boxes_[box].slots[part].target != no_box) take(box, part, boxes_[box].slots[part].target);
            }
        }
    }

    // On a worksheet no frame points to anything.
    void attach_the_rest() {
        for (BoxIndex index = 0; index < boxes_.size(); ++index) {
            const Box& box = boxes_[index];
            if (box.is_frame() || box.kind == Kind::Code || is_taken_[index]) continue;
            if (box.kind != Kind::Procedure) {
                take(global_box, boxes_[global_box].slots.size(), index);
                continue;
            }
            is_taken_[index] = true;
            attached_[global_box].procedures.push_back(index);
        }
    }

    const std::vector<Box>& boxes_;
    std::vector<Attached> attached_;
    std::vector<BoxIndex> previous_;  // In its row.
    std::vector<bool> is_taken_;      // By the first box of each row.
};

}  // namespace

std::vector<Attached> attachments_of(const Figure& figure) { return Attacher(figure).attach(); }

}  // namespace triglot::workbench::diagram
