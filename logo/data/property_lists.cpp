#include "logo/data/property_lists.hpp"

#include <algorithm>

#include "common/limits/work.hpp"
#include "logo/data/types.hpp"

namespace triglot::logo {
namespace {

// A table is a vector: these slots, then the buckets.
enum TableSlot : std::uint8_t { newest_slot, count_slot, buckets_slot };
// So is an entry. It is in two chains: that of its bucket, and that of all entries by age. The second runs
// both ways, so that an entry can leave it without a search.
enum EntrySlot : std::uint8_t { property_slot, value_slot, hash_slot, next_slot, newer_slot, older_slot };

constexpr Value no_entry = Value::empty_list();
constexpr std::size_t most_in_bucket = 2;  // On average.

std::size_t bucket_count(Value table) { return table.size() - buckets_slot; }

Value hash_of(const Call& call, Value property) {
    return Value::small(static_cast<std::int64_t>(hash_for_equal(call, property) & 0x7FFF'FFFF));
}

std::size_t bucket_for(Value table, Value hash) {
    return buckets_slot + (hash.as_size() & (bucket_count(table) - 1));
}

Value make_table(Heap& heap, std::size_t buckets) {
    const Value table = heap.make_vector(buckets_slot + buckets, no_entry);
    table.slot(count_slot) = Value::small(0);
    return table;
}

void add_to_count(Value table, int change) {
    table.slot(count_slot) = Value::small(table.slot(count_slot).as_small() + change);
}

void add_entry(Heap& heap, Value table, Value property, Value value, Value hash) {
    const std::size_t bucket = bucket_for(table, hash);
    const Value older = table.slot(newest_slot);
    const Value entry =
        heap.make_object(Type::Vector, {property, value, hash, table.slot(bucket), no_entry, older});
    if (older != no_entry) heap.set_slot(older, newer_slot, entry);
    heap.set_slot(table, bucket, entry);
    heap.set_slot(table, newest_slot, entry);
    add_to_count(table, 1);
}

void remove_entry(Heap& heap, Value table, Value entry) {
    Value holder = table;
    std::size_t link = bucket_for(table, entry.slot(hash_slot));
    for (; holder.slot(link) != entry; link = next_slot) holder = holder.slot(link);
    heap.set_slot(holder, link, entry.slot(next_slot));

    const Value newer = entry.slot(newer_slot), older = entry.slot(older_slot);
    if (older != no_entry) heap.set_slot(older, newer_slot, newer);
    if (newer != no_entry) {
        heap.set_slot(newer, older_slot, older);
    } else {
        heap.set_slot(table, newest_slot, older);
    }
    add_to_count(table, -1);
}

// A copy, so that running out of memory on the way leaves the table as it was.
Value with_more_buckets(Heap& heap, Value table) {
    const Value larger = make_table(heap, 4 * bucket_count(table));
    Value entry = table.slot(newest_slot);
    while (entry.slot(older_slot) != no_entry) entry = entry.slot(older_slot);
    for (; entry != no_entry; entry = entry.slot(newer_slot))
        add_entry(heap, larger, entry.slot(property_slot), entry.slot(value_slot), entry.slot(hash_slot));
    return larger;
}

Value find_entry(const Call& call, const Equality& equality, Value table, Value property) {
    const auto is_it = [&](Value entry) { return equality.equal(call, entry.slot(property_slot), property); };
    // A list that has been changed in place may no longer be in the bucket for its members.
    if (property.is_pair() && equality.lists_mutated()) {
        Value entry = table.slot(newest_slot);
        while (entry != no_entry && !is_it(entry)) entry = entry.slot(older_slot);
        return entry;
    }
    const Value hash = hash_of(call, property);
    Value entry = table.slot(bucket_for(table, hash));
    while (entry != no_entry && !(entry.slot(hash_slot) == hash && is_it(entry)))
        entry = entry.slot(next_slot);
    return entry;
}

}  // namespace

PropertyLists::PropertyLists(Heap& heap, const Equality& equality)
    : RootSet(heap), heap_(heap), equality_(equality) {}

Value PropertyLists::get(Symbol name) const {
    ListBuilder list(heap_);
    const auto named = tables_.find(name);
    Value entry = named == tables_.end() ? no_entry : named->second.slot(newest_slot);
    for (; entry != no_entry; entry = entry.slot(older_slot)) {
        count_work(1);
        list.add(entry.slot(property_slot));
        list.add(entry.slot(value_slot));
    }
    return list.finish();
}

Value PropertyLists::value_of(const Call& call, Symbol name, Value property) const {
    const auto named = tables_.find(name);
    const Value entry =
        named == tables_.end() ? no_entry : find_entry(call, equality_, named->second, property);
    return entry == no_entry ? Value::empty_list() : entry.slot(value_slot);
}

void PropertyLists::put(const Call& call, Symbol name, Value property, Value value) {
    const auto named = tables_.find(name);
    const bool is_new = named == tables_.end();
    Value table = is_new ? make_table(heap_, 1) : named->second;
    if (const Value entry = find_entry(call, equality_, table, property); entry != no_entry)
        return heap_.set_slot(entry, value_slot, value);

    const bool is_full = table.slot(count_slot).as_size() >= most_in_bucket * bucket_count(table);
    if (is_full) table = with_more_buckets(heap_, table);
    add_entry(heap_, table, property, value, hash_of(call, property));
    if (is_new || is_full) {
        young_.insert(name);
        tables_.insert_or_assign(name, table);
    }
}

void PropertyLists::remove(const Call& call, Symbol name, Value property) {
    const auto named = tables_.find(name);
    if (named == tables_.end()) return;
    const Value table = named->second;
    const Value entry = find_entry(call, equality_, table, property);
    if (entry == no_entry) return;
    remove_entry(heap_, table, entry);
    if (table.slot(newest_slot) == no_entry) tables_.erase(named);
}

std::vector<Symbol> PropertyLists::names() const {
    std::vector<Symbol> result;
    result.reserve(tables_.size());
    for (const auto& entry : tables_) result.push_back(entry.first);
    std::sort(result.begin(), result.end(), [](Symbol a, Symbol b) { return a.name() < b.name(); });
    return result;
}

void PropertyLists::trace(Tracer tracer) {
    if (tracer.is_full()) {
        for (auto& entry : tables_) tracer(entry.second);
    } else {
        for (const Symbol name : young_) {
            if (const auto entry = tables_.find(name); entry != tables_.end()) tracer(entry->second);
        }
    }
    young_ = {};
}

}  // namespace triglot::logo
