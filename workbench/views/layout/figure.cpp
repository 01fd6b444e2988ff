#include "workbench/views/layout/figure.hpp"

#include <unordered_map>

namespace triglot::workbench::diagram {
namespace {

using Kind = Node::Kind;

constexpr int width_to_fill_in = 7 * grid;

Box measured(const Node& node, Kind kind, bool blank, Measure measure) {
    const auto large = [&](std::string_view text) { return text.empty() ? 0 : measure(text, font_size); };
    const auto small = [&](std::string_view text) {
        return text.empty() ? 0 : measure(text, small_font_size);
    };
    Box box{&node, kind};
    if (kind == Kind::Procedure) return box;
    for (const std::string& line : caption_of(node)) {
        box.caption_width = std::max(box.caption_width, small(line));
        ++box.caption_lines;
    }
    if (kind == Kind::Code) return box;
    box.title_width = large(node.heading());
    box.aside_width = small(node.aside(blank));
    box.state_width = small(state_word(node));
    for (const Slot& slot : node.slots) {
        const bool is_gap = blank && node.is_frame() && !slot.name.empty();
        if (slot.has_preview() && !is_gap) {
            box.slots.push_back(
                {.name_width = large(slot.name), .preview_width = large(" ") + small(slot.text)});
            continue;
        }
        box.slots.push_back({large(slot.name), is_gap ? width_to_fill_in : large(slot.pictured_text())});
    }
    return box;
}

void add_code_boxes(Figure& figure, Measure measure) {
    const std::size_t nodes = figure.boxes.size();
    for (BoxIndex index = 0; index < nodes; ++index) {
        const Node& node = *figure.boxes[index].node;
        if (node.kind != Kind::Procedure) continue;
        const auto has_its_code = [&](const Box& box) {
            return box.node->lambda == node.lambda && box.node->code == node.code;
        };
        BoxIndex code = nodes;
        while (code < figure.boxes.size() && !has_its_code(figure.boxes[code])) ++code;
        if (code == figure.boxes.size()) figure.boxes.push_back(measured(node, Kind::Code, false, measure));
        figure.boxes[index].code = code;
        figure.arrows.push_back({Arrow::Kind::Code, index, code});
    }
}

}  // namespace

std::vector<int> Figure::key() const {
    std::vector<int> numbers;
    for (const Box& box : boxes) {
        numbers.insert(numbers.end(), {static_cast<int>(box.kind), static_cast<int>(box.slots.size()),
                                       box.title_width, box.aside_width, box.state_width, box.caption_width,
                                       box.caption_lines, box.node->state == Node::State::Active});
        for (const MeasuredSlot& slot : box.slots)
            numbers.insert(numbers.end(), {slot.name_width, slot.value_width, slot.preview_width});
    }
    numbers.push_back(-1);
    for (const Arrow& arrow : arrows) {
        numbers.insert(numbers.end(), {static_cast<int>(arrow.kind), static_cast<int>(arrow.from),
                                       static_cast<int>(arrow.to), static_cast<int>(arrow.slot)});
    }
    return numbers;
}

Figure figure_of(std::span<const Node* const> nodes, bool blank, Measure measure) {
    Figure figure;
    figure.is_blank = blank;
    std::unordered_map<std::string_view, BoxIndex> index_of;
    for (const Node* node : nodes) {
        index_of.emplace(node->id, figure.boxes.size());
        figure.boxes.push_back(measured(*node, node->kind, blank, measure));
    }
    for (BoxIndex index = 0; index < nodes.size(); ++index) {
        const Node& node = *nodes[index];
        const auto add_arrow = [&](Arrow::Kind kind, const std::string& target, std::size_t slot = 0) {
            if (target.empty() || (blank && (kind != Arrow::Kind::Value || node.is_frame()))) return no_box;
            return figure.arrows.emplace_back(Arrow{kind, index, index_of.at(target), slot}).to;
        };
        Box& box = figure.boxes[index];
        box.parent = add_arrow(node.is_frame() ? Arrow::Kind::Parent : Arrow::Kind::Environment, node.parent);
        // Where the caller is the parent, one arrow says both.
        if (node.caller != node.parent) add_arrow(Arrow::Kind::Caller, node.caller);
        for (std::size_t slot = 0; slot < node.slots.size(); ++slot)
            box.slots[slot].target = add_arrow(Arrow::Kind::Value, node.slots[slot].target, slot);
    }
    add_code_boxes(figure, measure);
    return figure;
}

Figure figure_of(const Snapshot& snapshot, bool blank, Measure measure) {
    std::vector<const Node*> nodes;
    for (const Node& node : snapshot.nodes) nodes.push_back(&node);
    Figure figure = figure_of(nodes, blank, measure);
    const auto involves_a_frame = [](const Node& node) { return !node.parent_name.empty(); };
    figure.is_bare = snapshot.is_selection && std::ranges::none_of(snapshot.nodes, involves_a_frame);
    return figure;
}

std::vector<std::string> caption_of(const Node& node) {
    std::vector<std::string> lines = node.code;
    if (node.kind == Kind::Promise) lines.insert(lines.begin(), node.is_forced() ? "forced" : "not forced");
    return lines;
}

}  // namespace triglot::workbench::diagram
