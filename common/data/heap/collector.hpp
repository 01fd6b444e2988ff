// One collection: Cheney's copying algorithm, over the young generation or over both.
//
// Everything that survives becomes old. So afterwards no old object holds a young one, and the
// remembered set starts empty again. The copies themselves are the queue of objects to scan, so
// data of any depth needs no recursion.
#pragma once

#include <utility>

#include "common/data/heap/weak_table.hpp"

namespace triglot {

class Collector {
public:
    Collector(Heap& heap, bool full) : heap_(heap), full_(full) {}
    void run();

private:
    friend class Tracer;

    // Taken out of its table whole, so that it can go back under a new key without allocating.
    struct WeakEntry {
        WeakTable* table;
        WeakTable::Entries::node_type node;
    };

    void reserve_room();
    void copy_survivors();
    void condemn();
    void visit(Value& place);
    void keep(Foreign& foreign);
    Value evacuate(Value value, Chunk& chunk);
    Value* allocate(std::size_t words);
    void start_chunk();
    Value* scan_object(Value* header);
    void scan_everything_reached();
    void update_weak_tables();
    void sweep_foreign();
    void release_condemned();

    Heap& heap_;
    bool full_;
    std::vector<Chunk*> condemned_, condemned_large_, unscanned_large_;
    std::vector<Foreign*> unscanned_foreign_;
    std::vector<WeakEntry> undecided_;
    Value* next_ = nullptr;  // Where the next copy goes.
    Value* end_ = nullptr;
    std::size_t scan_chunk_ = 0;
    Value* scan_ = nullptr;  // Copies before this have been scanned.
};

}  // namespace triglot
