#include "workbench/views/layout/frame_shape.hpp"

#include <utility>

namespace triglot::workbench::diagram {
namespace {

using Slots = std::vector<std::size_t>;

constexpr int width_for_columns = 32 * grid;
constexpr int width_for_many_columns = 76 * grid;
constexpr int room_for_active = 4 * grid;  // The global frame keeps it, and so keeps its size.
constexpr std::size_t many_rows = 10;

class FrameShaper {
public:
    FrameShaper(const Box& box, const FrameStyle& style) : box_(box), style_(style) {
        shape_.slots.resize(box.slots.size());
    }

    Shape shape() && {
        add_heading();
        Slots values;
        Slots pointers;
        for (std::size_t slot = 0; slot < box_.slots.size(); ++slot) {
            if (!style_.drops.contains(slot))
                (box_.slots[slot].target == no_box ? values : pointers).push_back(slot);
        }
        if (!style_.heights.empty())
            std::ranges::stable_sort(pointers, {}, [&](std::size_t slot) { return style_.heights.at(slot); });
        add_rows(values, pointers);
        add_drops();
        shape_.box.height = shape_.heading_height;
        for (const SlotShape& slot : shape_.slots)
            shape_.box.height = std::max(shape_.box.height, slot.room.bottom());
        if (box_.kind == Node::Kind::Frame && box_.slots.empty()) shape_.box.height += row_height;
        place_state_word();
        return std::move(shape_);
    }

private:
    struct Column {
        int dot_x = 0;
        int width = 0;
    };

    void widen(int width) { shape_.box.width = std::max(shape_.box.width, round_up(width, grid)); }
    bool is_global() const { return box_.node->id == global_id; }
    bool has_two_lines() const { return style_.has_two_line_heading && box_.aside_width != 0; }

    void add_heading() {
        widen(style_.least_width);
        if (!style_.has_heading) return;
        if (is_global()) widen(box_.title_width + grid + room_for_active + 2 * padding);
        if (box_.node->state != Node::State::Active) widen(box_.state_width + 2 * padding);
        shape_.heading_height = has_two_lines() ? 3 * grid : row_height;
        widen(2 * padding + (has_two_lines() ? std::max(box_.title_width, box_.aside_width - padding)
                                             : box_.title_width + box_.aside_width));
    }

    Column column_for(std::span<const std::size_t> slots) const {
        Column column;
        int values = 0;
        int labels = 0;
        for (const std::size_t index : slots) {
            const MeasuredSlot& slot = box_.slots[index];
            column.dot_x =
                std::max(column.dot_x, slot.name_width == 0 ? grid : label_width({slot.name_width}));
            values = std::max(values, slot.value_width);
            labels = std::max(labels, label_width(slot));
        }
        column.width = slots.empty() ? 0 : round_up(std::max(column.dot_x + values, labels) + padding, grid);
        return column;
    }

    // Returns the y below it.
    int add_column(std::span<const std::size_t> slots, int x, Column column) {
        int y = shape_.heading_height;
        std::optional<int> first_pointer;
        for (const std::size_t slot : slots) {
            if (style_.is_level && style_.heights.contains(slot)) {
                if (!first_pointer) first_pointer = y - style_.heights.at(slot);
                y = std::max(y, *first_pointer + style_.heights.at(slot));
            }
            const int dot_x =
                box_.slots[slot].preview_width == 0 ? column.dot_x : label_width(box_.slots[slot]);
            shape_.slots[slot] = {{x, y, column.width, row_height}, {x + dot_x, y + grid}};
            y += row_height;
        }
        return y;
    }

    // The slots, dealt into columns of so many rows.
    static std::vector<std::span<const std::size_t>> columns_of(const Slots& slots, std::size_t rows) {
        std::vector<std::span<const std::size_t>> columns;
        for (std::size_t first = 0; first < slots.size(); first += rows)
            columns.push_back(std::span(slots).subspan(first, std::min(rows, slots.size() - first)));
        return columns;
    }

    int width_of(const Slots& slots, std::size_t rows) const {
        int width = 0;
        for (const auto column : columns_of(slots, rows)) width += column_for(column).width;
        return width;
    }

    void add_one_column(Slots slots, const Slots& pointers) {
        slots.insert(slots.end(), pointers.begin(), pointers.end());
        if (style_.heights.empty()) std::ranges::sort(slots);
        const Column column = column_for(slots);
        widen(column.width);
        add_column(slots, 0, {column.dot_x, shape_.box.width});
    }

    // The values take as few rows as the width allows, and the pointers stand at the right-hand side.
    void add_rows(const Slots& values, const Slots& pointers) {
        const Column right = column_for(pointers);
        int room = shape_.box.width;
        if (style_.uses_columns)
            room = std::max(room, values.size() > many_rows ? width_for_many_columns : width_for_columns);
        const bool is_wide = is_global() && room >= width_of(values, values.size() + 1) + right.width;
        if (!style_.uses_columns && !is_wide) return add_one_column(values, pointers);

        std::size_t rows = std::max<std::size_t>(pointers.size(), style_.uses_columns ? 1 : 3);
        while (rows < values.size() && width_of(values, rows) + right.width > room) ++rows;
        int x = 0;
        for (const auto slots : columns_of(values, rows)) {
            const Column column = column_for(slots);
            const int bottom = add_column(slots, x, column);
            if (x != 0)
                shape_.dividers.push_back({x, shape_.heading_height, 0, bottom - shape_.heading_height});
            x += column.width;
        }
        widen(x + right.width);
        add_column(pointers, shape_.box.width - right.width, right);
    }

    // A name ends at its dot. Going from the right, each is put under any that it would touch, so no
    // arrow passes through a name.
    void add_drops() {
        Slots slots;
        for (const auto& [slot, x] : style_.drops) slots.push_back(slot);
        std::ranges::stable_sort(slots, std::greater(),
                                 [&](std::size_t slot) { return style_.drops.at(slot); });
        for (const std::size_t slot : slots) {
            const int x = style_.drops.at(slot);
            const int width = label_width(box_.slots[slot]);
            Rectangle room{x - width, shape_.heading_height, width + padding, row_height};
            for (const SlotShape& other : shape_.slots) {
                if (other.room.x < room.right() && room.x < other.room.right())
                    room.y = std::max(room.y, other.room.bottom());
            }
            shape_.slots[slot] = {room, {x, room.y + grid}, downwards};
        }
    }

    bool has_room_for_state(int top) const {
        const int start = shape_.box.width - padding - box_.state_width;
        for (std::size_t index = 0; index < box_.slots.size(); ++index) {
            const SlotShape& slot = shape_.slots[index];
            const bool is_in_row = slot.room.y == top || (slot.outwards == downwards && slot.room.y < top);
            const bool reaches_side = box_.slots[index].target != no_box && slot.outwards == rightwards;
            if (is_in_row && (reaches_side || slot.dot.x + box_.slots[index].value_width + grid > start))
                return false;
        }
        return true;
    }

    // The active frame has a thick outline too, so it does not grow to make room for the word.
    void place_state_word() {
        if (box_.state_width == 0 || !style_.has_heading) return;
        const int heading = box_.title_width + (has_two_lines() ? 0 : box_.aside_width);
        if (heading + grid + box_.state_width + 2 * padding <= shape_.box.width) {
            shape_.state_top = 0;
            return;
        }
        for (int top = shape_.box.height - row_height; top >= shape_.heading_height; top -= row_height) {
            if (!has_room_for_state(top)) continue;
            shape_.state_top = top;
            return;
        }
        if (box_.node->state == Node::State::Active) return;
        shape_.state_top = std::exchange(shape_.box.height, shape_.box.height + row_height);
        if (!has_room_for_state(*shape_.state_top)) shape_.state_top.reset();  // An arrow comes down there.
    }

    const Box& box_;
    const FrameStyle& style_;
    Shape shape_;
};

}  // namespace

Shape frame_shape(const Box& box, const FrameStyle& style) { return FrameShaper(box, style).shape(); }

}  // namespace triglot::workbench::diagram
