#include "workbench/views/diagram/snapshot.hpp"

#include <unordered_map>

namespace triglot::workbench::diagram {

void Film::add(Snapshot snapshot) {
    std::unordered_map<std::string, std::uint32_t> before;
    if (!scenes.empty()) {
        for (const std::uint32_t state : scenes.back()) before.emplace(states[state].id, state);
    }
    Scene& scene = scenes.emplace_back();
    for (Node& node : snapshot.nodes) {
        const auto old = before.find(node.id);
        if (old != before.end() && states[old->second] == node) {
            scene.push_back(old->second);
        } else {
            scene.push_back(static_cast<std::uint32_t>(states.size()));
            states.push_back(std::move(node));
        }
    }
}

}  // namespace triglot::workbench::diagram
