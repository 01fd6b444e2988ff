#include "workbench/views/picture/shape.hpp"

#include <numeric>

#include "common/text/utf8.hpp"

namespace triglot::workbench::diagram {
namespace {

using Kind = Node::Kind;

constexpr int code_top = 3 * grid;

// A monospaced character is a little over 0.6 of the font's size. Others may come from a wider font.
int width_at(std::string_view text, int font_size) {
    int hundredths = 0;
    for (const char32_t code : utf8::decode(text)) {
        hundredths += static_cast<int>(utf8::width(code)) * (code < 0x500 || code == U'…' ? 61 : 90);
    }
    return (hundredths * font_size + 99) / 100;
}

// A port at each grid point along the side of the box that faces this way.
void add_side(std::vector<Port>& ports, const Rectangle& box, Point outwards, int cost) {
    const bool is_upright = outwards.x != 0;
    const Point corner{outwards == rightwards ? box.right() : box.x,
                       outwards == downwards ? box.bottom() : box.y};
    const int length = is_upright ? box.height : box.width;
    for (int along = grid; along < length; along += grid) {
        const int near_corner = !is_upright && std::min(along, length - along) < 3 * grid ? 1 : 0;
        ports.push_back(
            {corner + (is_upright ? downwards : rightwards) * along, outwards, cost + near_corner});
    }
}

}  // namespace

int text_width(std::string_view text) { return width_at(text, 14); }
int code_width(std::string_view text) { return width_at(text, 12); }

std::vector<std::string> caption_of(const Node& node) {
    std::vector<std::string> lines = node.code;
    if (node.kind == Kind::Promise) lines.insert(lines.begin(), node.is_forced() ? "forced" : "not forced");
    return lines;
}

void Shape::fit(const Node& node) {
    kind = node.kind;
    int width = 0;
    int height = row_height;
    if (has_cells()) {
        cells.resize(std::max(cells.size(), node.slots.size()), row_height);
        for (std::size_t index = 0; index < node.slots.size(); ++index) {
            cells[index] =
                std::max(cells[index], round_up(text_width(node.slots[index].text) + 6, row_height));
        }
        width = std::accumulate(cells.begin(), cells.end(), 0);
    } else {
        const bool has_heading = kind == Kind::Frame || kind == Kind::FoldedFrames || kind == Kind::Record;
        if (kind == Kind::Promise || kind == Kind::FoldedPairs) {
            name_width = std::max(name_width, text_width(node.title));
            value_width_ = std::max(value_width_, padding);
        }
        for (const Slot& slot : node.slots) {
            if (has_heading) name_width = std::max(name_width, text_width(slot.name));
            value_width_ = std::max({value_width_, text_width(slot.text), padding});
        }
        width = name_width + grid + value_width_;
        if (has_heading) {
            const int heading = text_width(node.heading()) +
                                std::max(code_width(node.aside(false)), code_width(node.aside(true)));
            width = std::max(width,
                             heading + (state_word(node).empty() ? 0 : grid + code_width(state_word(node))));
            height += row_height *
                      static_cast<int>(std::max<std::size_t>(node.slots.size(), kind == Kind::Frame ? 1 : 0));
        }
        const std::vector<std::string> caption = caption_of(node);
        for (const std::string& line : caption) width = std::max(width, code_width(line));
        width += 2 * padding;
        const int caption_height = code_line_height * static_cast<int>(caption.size());
        height = kind == Kind::Procedure ? code_top + caption_height + padding
                                         : height + caption_height + (caption.empty() ? 0 : padding / 2);
    }
    box.width = std::max(box.width, round_up(width, grid));
    box.height = std::max(box.height, round_up(height, grid));
}

std::vector<Rectangle> Shape::solids() const {
    if (kind != Kind::Procedure) return {box};
    return {{box.x, box.y, 2 * row_height, code_top}, code_box()};
}

Rectangle Shape::code_box() const { return {box.x, box.y + code_top, box.width, box.height - code_top}; }

Rectangle Shape::slot_box(std::size_t slot) const {
    const auto index = static_cast<int>(slot);
    if (has_cells())
        return {std::accumulate(cells.begin(), cells.begin() + index, box.x), box.y, cells[slot], row_height};
    const int row = kind == Kind::Frame || kind == Kind::Record ? index + 1 : index;
    return {box.x, box.y + row * row_height, box.width, row_height};
}

Point Shape::dot(std::size_t slot) const {
    const Rectangle room = slot_box(slot);
    return has_cells() ? room.centre()
                       : Point{room.x + padding + name_width + grid + padding / 2, room.centre().y};
}

Port Shape::slot_exit(std::size_t slot) const {
    if (kind == Kind::Vector || (kind == Kind::Pair && slot == 0))
        return {{dot(slot).x, box.bottom()}, downwards};
    return {{box.right(), dot(slot).y}, rightwards};
}

std::vector<Port> Shape::parent_exits() const {
    if (kind == Kind::Procedure) {
        return {{box.corner() + Point{3 * grid, 0}, upwards},
                {box.corner() + Point{4 * grid, grid}, rightwards}};
    }
    if (kind == Kind::Promise) return {slot_exit(0)};
    return {{box.corner() + Point{3 * grid, 0}, upwards}};
}

std::vector<Port> Shape::caller_exits() const {
    return {{box.corner() + Point{0, grid}, leftwards}, {box.corner() + Point{6 * grid, 0}, upwards}};
}

std::vector<Port> Shape::entries() const {
    std::vector<Port> ports;
    if (kind == Kind::Frame || kind == Kind::FoldedFrames) {
        add_side(ports, box, downwards, 0);
        add_side(ports, box, upwards, 4);
        // Further down, an arrow would seem to point at one binding.
        ports.push_back({{box.right(), box.y + grid}, rightwards});
        ports.push_back({{box.x, box.y + grid}, leftwards, 2});
        return ports;
    }
    ports = {{box.corner() + Point{0, grid}, leftwards}, {box.corner() + Point{grid, 0}, upwards}};
    if (has_cells()) ports.push_back({{box.x + grid, box.bottom()}, downwards, 3});
    return ports;
}

}  // namespace triglot::workbench::diagram
