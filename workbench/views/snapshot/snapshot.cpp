#include "workbench/views/snapshot/snapshot.hpp"

#include <algorithm>
#include <unordered_map>

#include "common/text/counts.hpp"
#include "common/text/fitting.hpp"

namespace triglot::workbench::diagram {

std::string_view state_word(const Node& node) {
    if (node.state == Node::State::Active) return "active";
    if (node.state != Node::State::Returned) return "";
    switch (node.end) {
        case CallEnd::Return: return "returned";
        case CallEnd::TailCall: return "made a tail call";
        case CallEnd::Jump: return "left by a jump";
        default: return "ended";
    }
}

std::string left_out_remark(const Snapshot& snapshot) {
    if (snapshot.frames_left_out == 0) return {};
    return "Not shown: " + counted(snapshot.frames_left_out, "frame") + " that ended.";
}

Node with_short_code(Node node) {
    constexpr std::size_t columns = 24;
    if (node.kind != Node::Kind::Procedure) return node;
    if (node.code.size() > 2) {
        node.code.resize(2);
        node.code.back() += " …";
    }
    for (std::string& line : node.code) line = clipped(line, columns, "…");
    return node;
}

void mark_search(Snapshot& snapshot, std::string_view name) {
    std::vector<Node>& nodes = snapshot.nodes;
    auto frame = std::ranges::find(nodes, Node::State::Active, &Node::state);
    for (; frame != nodes.end() && !frame->is_searched;
         frame = std::ranges::find(nodes, frame->parent, &Node::id)) {
        frame->is_searched = true;
        // Logo may have a procedure of that name too, whose row is a remark.
        auto found = frame->slots.end();
        for (auto slot = frame->slots.begin(); slot != frame->slots.end(); ++slot) {
            if (slot->name == name && !slot->is_result &&
                (found == frame->slots.end() || found->kind == Slot::Kind::Remark))
                found = slot;
        }
        if (found != frame->slots.end()) found->is_found = true;
        if (found != frame->slots.end() || std::ranges::count(frame->folded_names, name) != 0) return;
    }
}

void SnapshotSeries::add(Snapshot snapshot) {
    std::unordered_map<std::string, std::uint32_t> before;
    if (!snapshots.empty()) {
        for (const std::uint32_t state : snapshots.back()) before.emplace(states[state].id, state);
    }
    StateList& shown = snapshots.emplace_back();
    for (Node& node : snapshot.nodes) {
        const auto old = before.find(node.id);
        if (old != before.end() && states[old->second] == node) {
            shown.push_back(old->second);
        } else {
            shown.push_back(static_cast<std::uint32_t>(states.size()));
            states.push_back(std::move(node));
        }
    }
}

}  // namespace triglot::workbench::diagram
