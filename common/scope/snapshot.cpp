#include "common/scope/snapshot.hpp"

#include <algorithm>

namespace triglot {
namespace {

constexpr std::size_t least_spacing = 16;  // Of checkpoints, in links.

}  // namespace

// A checkpoint never parts the bindings of one call. Checkpoints are at least as far apart as they are long,
// so they at most double the list.
Snapshot Snapshot::with(Heap& heap, Cell& cell, Value box, Position position) const {
    Snapshot below = checkpoint();
    if (size() - below.size() >= std::max(least_spacing, below.visible_links().size()) &&
        position != this->position()) {
        make_checkpoint(heap);
        below = *this;
    }
    const Value new_size = Value::small(static_cast<std::int64_t>(size() + 1));
    return Snapshot(heap.make_object(
        Type::Vector,
        {object_, Value::pointer(&cell), box, Value::small(position), new_size, below.object_, Value()}));
}

void Snapshot::make_checkpoint(Heap& heap) const {
    if (object_.slot(VisibleLinks).is_object()) return;
    const Snapshot below = checkpoint();
    std::vector<Value> links(below.visible_links().begin(), below.visible_links().end());
    links.reserve(links.size() + size() - below.size());
    for (Snapshot link = *this; link != below; link = link.older()) links.push_back(link.object_);

    const auto cell_of = [](Value link) { return link.slot(BoundCell).bits(); };
    const auto size_of = [](Value link) { return link.slot(Size).as_small(); };
    std::ranges::sort(links, {}, [&](Value link) { return std::pair(cell_of(link), -size_of(link)); });
    links.erase(std::ranges::unique(links, {}, cell_of).begin(), links.end());
    std::ranges::sort(links, {}, size_of);
    heap.set_slot(object_, VisibleLinks, heap.make_object(Type::Vector, std::span<const Value>(links)));
}

}  // namespace triglot
