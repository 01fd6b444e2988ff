// A hash table that lives in the heap, and lists its entries in the order that they were added.
//
// The entries lie side by side in one vector, and each bucket is a chain of entry numbers.
//
// A number or a string can be hashed by its contents. But a pair in an eq? table has only its identity,
// so it is hashed by its address, and the collector moves objects. After a collection such a key is in
// the wrong bucket. The collector does not mend tables. Instead a table remembers how many collections
// there had been when it was last searched. If there have been more, it hashes again the keys that may
// have moved: those added since then, or all of them after a full collection. So a table that is not
// used costs nothing, and one with no such keys never pays.
//
// An equal? table starts by hashing only the first parts of each key, which is enough to tell most keys
// apart. Once it is given two keys that are alike that far, it hashes every key in full.
#pragma once

#include "scheme/data/equivalence.hpp"
#include "scheme/data/hashing.hpp"
#include "scheme/data/types.hpp"

namespace triglot::scheme {

class HashTable {
public:
    enum class Equivalence : std::uint8_t { Eqv, Equal, IgnoringCase };

    static Value make(Heap& heap, Equivalence equivalence);
    HashTable(Call& call, Value table) : call_(call), heap_(call.heap()), table_(table) {}

    // A primitive cannot call a program's procedure. So if a table compares keys with one, the library
    // first finds the stored key that matches, using this index: see library/tables.scm. Otherwise it is #f.
    Value finder() const { return table_.slot(FinderSlot); }
    void set_finder(Value finder) { heap_.set_slot(table_, FinderSlot, finder); }

    std::size_t size() const { return number(SizeSlot); }
    std::optional<Value> find(Value key);
    void set(Value key, Value datum);
    void erase(Value key);
    void clear();
    Value copy() const;

    template <class Visit>
    void for_each(Visit visit) const {
        for_each(table_, visit);
    }
    template <class Visit>
    static void for_each(Value table, Visit visit) {
        const auto* first = reinterpret_cast<const Entry*>(table.slot(EntriesSlot).slots());
        for (const Entry& entry : std::span(first, table.slot(UsedSlot).as_size())) {
            if (entry.is_live()) visit(entry.key, entry.datum);
        }
    }

private:
    enum Slot : std::uint8_t {
        EntriesSlot,
        BucketsSlot,
        EquivalenceSlot,
        FinderSlot,
        SizeSlot,
        UsedSlot,         // Entries, counting those that were erased.
        FirstYoungSlot,   // Entries from here on were added since the last rehash, so any collection may move
                          // them.
        ByAddressSlot,    // 1 once any key has been hashed by its address.
        CollectionsSlot,  // This and the next are the heap's counts at the last rehash.
        FullCollectionsSlot,
        WholeKeysSlot,  // 1 once keys are hashed in full.
        SlotCount,
    };

    static constexpr Value no_entry = Value::small(-1);

    struct Entry {
        Value key;
        Value datum;
        Value hash;  // Odd if it depends on an address.
        Value next;

        bool is_live() const { return key != Value::unbound(); }
        bool uses_address() const { return (hash.as_small() & 1) != 0; }
    };
    static constexpr std::size_t entry_words = sizeof(Entry) / sizeof(Value);

    std::size_t number(Slot slot) const { return table_.slot(slot).as_size(); }
    void set_number(Slot slot, std::size_t count) { table_.slot(slot) = from_size(count); }
    Equivalence equivalence() const { return static_cast<Equivalence>(number(EquivalenceSlot)); }
    Entry* entries() const { return reinterpret_cast<Entry*>(table_.slot(EntriesSlot).slots()); }
    std::size_t capacity() const { return table_.slot(BucketsSlot).size(); }
    Value& bucket(Value hash) const;

    Value hash_of(Value key) const;
    bool are_same(Value left, Value right) const;
    Value& link_to(Value key, Value hash);
    void link(std::size_t index);
    void unlink(std::size_t index);
    bool is_hash_too_brief(Value key, Value hash) const;
    void hash_whole_keys();
    void rehash_moved_keys();
    void rebuild(std::size_t new_capacity, std::size_t used);

    Call& call_;
    Heap& heap_;
    Value table_;
};

}  // namespace triglot::scheme
