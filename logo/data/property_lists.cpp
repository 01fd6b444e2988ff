#include "logo/data/property_lists.hpp"

#include <algorithm>
#include <bit>

namespace triglot::logo {
namespace {

// A table is a vector: these slots, then the buckets. A bucket is a list of places, newest first, and a
// place is the rest of the property list from one property on.
enum TableSlot : std::uint8_t { list_slot, count_slot, buckets_slot };

constexpr std::size_t most_in_bucket = 2;  // On average.

std::size_t bucket_count(Value table) { return table.size() - buckets_slot; }

std::size_t bucket_for(const Call& call, Value table, Value property) {
    return buckets_slot + (hash_for_equal(call, property) & (bucket_count(table) - 1));
}

void add_to_bucket(const Call& call, Value table, Value place) {
    const std::size_t bucket = bucket_for(call, table, place.car());
    call.heap().set_slot(table, bucket, call.heap().cons(place, table.slot(bucket)));
}

Value make_table(const Call& call, Value list) {
    std::vector<Value> places;
    for (Value place = list; place.is_pair(); place = place.cdr().cdr()) places.push_back(place);
    const Value table =
        call.heap().make_vector(buckets_slot + std::bit_ceil(places.size()), Value::empty_list());
    table.slot(list_slot) = list;
    table.slot(count_slot) = Value::small(std::ssize(places));
    for (auto place = places.rbegin(); place != places.rend(); ++place) add_to_bucket(call, table, *place);
    return table;
}

// Gives the empty list if the property is not there.
Value find_place(const Call& call, const Equality& equality, Value table, Value property) {
    // A list that has been changed in place may no longer be in the bucket for its members.
    if (property.is_pair() && equality.lists_mutated()) {
        Value place = table.slot(list_slot);
        while (place.is_pair() && !equality.equal(call, place.car(), property)) place = place.cdr().cdr();
        return place;
    }
    Value places = table.slot(bucket_for(call, table, property));
    while (places.is_pair() && !equality.equal(call, places.car().car(), property)) places = places.cdr();
    return places.is_pair() ? places.car() : places;
}

// Takes the pairs from `first` to `last` out of the list in one of the table's slots.
void unlink(Heap& heap, Value table, std::size_t slot, Value first, Value last) {
    Value before = table.slot(slot);
    if (before == first) return heap.set_slot(table, slot, last.cdr());
    while (before.cdr() != first) before = before.cdr();
    heap.set_cdr(before, last.cdr());
}

void remove_from_bucket(const Call& call, Value table, Value place) {
    // It is in the first bucket tried, unless the property is a list that has been changed.
    for (std::size_t bucket = bucket_for(call, table, place.car());;) {
        for (Value places = table.slot(bucket); places.is_pair(); places = places.cdr()) {
            if (places.car() == place) return unlink(call.heap(), table, bucket, places, places);
        }
        if (++bucket == table.size()) bucket = buckets_slot;
    }
}

void add_to_count(Value table, int change) {
    table.slot(count_slot) = Value::small(table.slot(count_slot).as_small() + change);
}

}  // namespace

PropertyLists::PropertyLists(Heap& heap, const Equality& equality) : RootSet(heap), equality_(equality) {}

Value PropertyLists::get(Symbol name) const {
    const auto entry = tables_.find(name);
    return entry == tables_.end() ? Value::empty_list() : entry->second.slot(list_slot);
}

Value PropertyLists::value_of(const Call& call, Symbol name, Value property) const {
    const auto entry = tables_.find(name);
    const Value place =
        entry == tables_.end() ? Value::empty_list() : find_place(call, equality_, entry->second, property);
    return place.is_pair() ? place.cdr().car() : place;
}

void PropertyLists::put(const Call& call, Symbol name, Value property, Value value) {
    Heap& heap = call.heap();
    const auto entry = tables_.find(name);
    const bool is_new = entry == tables_.end();
    if (const Value place =
            is_new ? Value::empty_list() : find_place(call, equality_, entry->second, property);
        place.is_pair())
        return heap.set_car(place.cdr(), value);

    const Value list = heap.cons(property, heap.cons(value, get(name)));
    if (is_new || entry->second.slot(count_slot).as_size() >= most_in_bucket * bucket_count(entry->second)) {
        tables_.insert_or_assign(name, make_table(call, list));
        young_.insert(name);
        return;
    }
    add_to_bucket(call, entry->second, list);
    heap.set_slot(entry->second, list_slot, list);
    add_to_count(entry->second, 1);
}

void PropertyLists::remove(const Call& call, Symbol name, Value property) {
    const auto entry = tables_.find(name);
    if (entry == tables_.end()) return;
    const Value table = entry->second;
    const Value place = find_place(call, equality_, table, property);
    if (!place.is_pair()) return;
    remove_from_bucket(call, table, place);
    unlink(call.heap(), table, list_slot, place, place.cdr());
    add_to_count(table, -1);
    if (table.slot(list_slot).is_empty_list()) tables_.erase(entry);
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
