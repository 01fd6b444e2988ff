#include "scheme/data/hash_table.hpp"

#include <algorithm>
#include <vector>

#include "common/limits/work.hpp"
#include "common/text/utf8.hpp"

namespace triglot::scheme {
namespace {

constexpr std::size_t first_capacity = 4;

std::string folded(Call& call, Value key) { return utf8::fold_case(expect<String>(call, key).utf8()); }

Value stored(Hash hash) {
    return Value::small(static_cast<std::int64_t>(hash.bits << 4 >> 3 | (hash.uses_address ? 1 : 0)));
}

}  // namespace

Value HashTable::make(Heap& heap, Equivalence equivalence) {
    const Value table = heap.make_object(hash_table_type, SlotCount, Value::small(0));
    table.slot(EntriesSlot) = heap.make_vector(first_capacity * entry_words, Value());
    table.slot(BucketsSlot) = heap.make_vector(first_capacity, no_entry);
    table.slot(FinderSlot) = Value::boolean(false);
    table.slot(EquivalenceSlot) = Value::small(static_cast<int>(equivalence));
    return table;
}

std::optional<Value> HashTable::find(Value key) {
    const Value found = link_to(key, hash_of(key));
    if (found == no_entry) return std::nullopt;
    return entries()[found.as_small()].datum;
}

void HashTable::set(Value key, Value datum) {
    const Value hash = hash_of(key);
    if (const Value found = link_to(key, hash); found != no_entry) {
        return heap_.store(table_.slot(EntriesSlot), entries()[found.as_small()].datum, datum);
    }
    if (is_hash_too_brief(key, hash)) {
        hash_whole_keys();
        return set(key, datum);
    }
    if (number(UsedSlot) == capacity()) {
        rebuild(std::max(first_capacity, std::bit_ceil(2 * size())), number(UsedSlot));
    }
    const std::size_t index = number(UsedSlot);
    Entry& entry = entries()[index];
    heap_.store(table_.slot(EntriesSlot), entry.key, key);
    heap_.store(table_.slot(EntriesSlot), entry.datum, datum);
    entry.hash = hash;
    link(index);
    set_number(UsedSlot, index + 1);
    set_number(SizeSlot, size() + 1);
    if (entry.uses_address()) set_number(ByAddressSlot, 1);
}

void HashTable::erase(Value key) {
    Value& found = link_to(key, hash_of(key));
    if (found == no_entry) return;
    Entry& entry = entries()[found.as_small()];
    found = entry.next;
    entry = {Value::unbound(), Value(), Value(), no_entry};
    set_number(SizeSlot, size() - 1);
}

void HashTable::clear() { rebuild(first_capacity, 0); }

Value HashTable::copy() const {
    const auto duplicate = [this](Value object) {
        return heap_.make_object(object.header().type(), Vector{object}.items());
    };
    count_work(size());
    const Value table = duplicate(table_);
    for (const Slot slot : {EntriesSlot, BucketsSlot}) table.slot(slot) = duplicate(table_.slot(slot));
    return table;
}

Value& HashTable::bucket(Value hash) const {
    return table_.slot(BucketsSlot).slot(static_cast<std::size_t>(hash.as_small() >> 1) & (capacity() - 1));
}

Value HashTable::hash_of(Value key) const {
    Hash hash;
    switch (equivalence()) {
        case Equivalence::Eqv: hash = eqv_hash(key); break;
        case Equivalence::Equal:
            if (!key.is_pair() && !key.is_object()) return stored(eqv_hash(key));
            hash = number(WholeKeysSlot) == 0 ? brief_hash(key) : whole_hash(key);
            break;
        case Equivalence::IgnoringCase: hash.bits = std::hash<std::string>()(folded(call_, key)); break;
    }
    return stored(hash);
}

bool HashTable::are_same(Value left, Value right) const {
    if (left == right) return true;
    if (equivalence() == Equivalence::IgnoringCase) return folded(call_, left) == folded(call_, right);
    return equivalence() == Equivalence::Eqv ? is_eqv(left, right) : is_equal(left, right);
}

// The place that holds the number of the key's entry, or else the end of the key's chain.
Value& HashTable::link_to(Value key, Value hash) {
    if (number(CollectionsSlot) != heap_.collections()) rehash_moved_keys();
    Value* place = &bucket(hash);
    while (*place != no_entry) {
        Entry& entry = entries()[place->as_small()];
        if (entry.hash == hash && are_same(entry.key, key)) break;
        place = &entry.next;
    }
    return *place;
}

void HashTable::link(std::size_t index) {
    Entry& entry = entries()[index];
    entry.next = std::exchange(bucket(entry.hash), from_size(index));
}

void HashTable::unlink(std::size_t index) {
    Value* place = &bucket(entries()[index].hash);
    while (*place != from_size(index)) place = &entries()[place->as_small()].next;
    *place = entries()[index].next;
}

// Whether a key that is not in the table has the brief hash of one that is.
bool HashTable::is_hash_too_brief(Value key, Value hash) const {
    if (!key.is_pair() && !key.is(Type::Vector)) return false;
    if (equivalence() != Equivalence::Equal || number(WholeKeysSlot) != 0) return false;
    for (Value next = bucket(hash); next != no_entry; next = entries()[next.as_small()].next) {
        if (entries()[next.as_small()].hash == hash) return true;
    }
    return false;
}

// Hashing may be cut short by a limit, so the table is not touched until that is done.
void HashTable::hash_whole_keys() {
    std::vector<Value> hashes;
    for_each([&](Value key, Value) { hashes.push_back(stored(whole_hash(key))); });
    std::ranges::fill(Vector{table_.slot(BucketsSlot)}.items(), no_entry);
    auto hash = hashes.begin();
    for (std::size_t index = 0; index < number(UsedSlot); ++index) {
        Entry& entry = entries()[index];
        if (!entry.is_live()) continue;
        entry.hash = *hash++;
        link(index);
        if (entry.uses_address()) set_number(ByAddressSlot, 1);
    }
    set_number(FirstYoungSlot, 0);
    set_number(WholeKeysSlot, 1);
}

void HashTable::rehash_moved_keys() {
    const bool all_moved = number(FullCollectionsSlot) != heap_.full_collections();
    const std::size_t end = number(ByAddressSlot) == 0 ? 0 : number(UsedSlot);
    for (std::size_t index = all_moved ? 0 : number(FirstYoungSlot); index < end; ++index) {
        Entry& entry = entries()[index];
        if (!entry.uses_address()) continue;
        const Value hash = hash_of(entry.key);
        unlink(index);
        entry.hash = hash;
        link(index);
    }
    set_number(FirstYoungSlot, number(UsedSlot));
    set_number(CollectionsSlot, heap_.collections());
    set_number(FullCollectionsSlot, heap_.full_collections());
}

// Keeps the live entries among the first `used`, and closes the gaps between them.
void HashTable::rebuild(std::size_t new_capacity, std::size_t used) {
    const Value new_entries = heap_.make_vector(new_capacity * entry_words, Value());
    const Value new_buckets = heap_.make_vector(new_capacity, no_entry);
    const std::span<const Entry> old_entries(entries(), used);
    heap_.set_slot(table_, EntriesSlot, new_entries);
    heap_.set_slot(table_, BucketsSlot, new_buckets);
    std::size_t count = 0;
    for (const Entry& entry : old_entries) {
        if (!entry.is_live()) continue;
        entries()[count] = entry;
        link(count++);
    }
    set_number(UsedSlot, count);
    set_number(SizeSlot, count);
    set_number(FirstYoungSlot, 0);
}

}  // namespace triglot::scheme
