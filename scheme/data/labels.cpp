#include "scheme/data/labels.hpp"

#include <vector>

#include "common/limits/limits.hpp"
#include "scheme/data/objects.hpp"

namespace triglot::scheme {
namespace {

constexpr std::size_t visits_between_polls = 1 << 16;

// Most data has no cycle, and that can be shown without a table. A walk that meets a cycle follows
// it for ever, so it is enough to look out for one earlier value on the path, as in Brent's method.
// Shared parts are walked again each time, so the walk gives up after a while.
bool is_surely_acyclic(Value root, std::size_t limit) {
    struct Step {
        std::span<const Value> parts;
        Value landmark;
        std::size_t depth;
    };
    std::vector<Step> pending = {{{&root, 1}, Value(), 1}};
    for (std::size_t budget = std::min<std::size_t>(limit, 1 << 24); !pending.empty(); --budget) {
        if (budget == 0) return false;
        const Step step = pending.back();
        pending.back().parts = step.parts.subspan(1);
        if (step.parts.size() == 1) pending.pop_back();

        const Value value = step.parts.front();
        const std::span<const Value> parts = printed_parts(value);
        if (parts.empty()) continue;
        if (value == step.landmark) return false;
        pending.push_back({parts, std::has_single_bit(step.depth) ? value : step.landmark, step.depth + 1});
    }
    return true;
}

}  // namespace

std::span<const Value> printed_parts(Value value) {
    if (value.is_pair()) return {&value.car(), 2};
    if (!value.is_object()) return {};
    const Type type = value.header().type();
    if (type == Type::Vector || type == Type::Values || type == cell_type)
        return {value.slots(), value.size()};
    if (type == record_type) return {value.slots() + 1, value.size() - 1};
    if (type == error_object_type) return {value.slots(), 2};
    if (type == promise_type && Delayed{value}.is_forced()) return {&value.slot(Delayed::ContentSlot), 1};
    return {};
}

Labels find_labels(Value root, Labelling labelling, std::size_t limit) {
    Labels labels;
    if (printed_parts(root).empty()) return labels;
    if (labelling == Labelling::Cycles && is_surely_acyclic(root, limit)) return labels;

    struct Step {
        std::span<const Value> parts;
        bool* on_path;
    };
    std::unordered_map<std::uint64_t, bool> met = {{root.bits(), true}};
    std::vector<Step> path = {{printed_parts(root), &met.begin()->second}};
    for (std::size_t steps = 1; !path.empty() && steps < limit; ++steps) {
        if (steps % visits_between_polls == 0) poll_limits();
        Step& step = path.back();
        if (step.parts.empty()) {
            *step.on_path = false;
            path.pop_back();
            continue;
        }
        const Value value = step.parts.front();
        step.parts = step.parts.subspan(1);
        const std::span<const Value> parts = printed_parts(value);
        if (parts.empty()) continue;
        const auto [entry, is_new] = met.try_emplace(value.bits(), true);
        if (is_new) {
            path.push_back({parts, &entry->second});
        } else if (entry->second || labelling == Labelling::Sharing) {
            labels.emplace(value.bits(), unnumbered);
        }
    }
    return labels;
}

}  // namespace triglot::scheme
