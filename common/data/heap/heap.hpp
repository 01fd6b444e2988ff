// The heap: bump allocation, and a precise, copying collector with two generations.
//
// Three rules keep it sound:
//   1. Allocating never collects. It only asks for a collection, which the machine runs at its next
//      safe point. So a primitive may hold values in C++ variables freely.
//   2. A value that C++ holds across eval or apply, or between primitives, must be reachable from
//      a Root, a RootSet or a live Foreign object, because a collection moves it.
//   3. A slot of an object made before the current primitive began is changed only through store().
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "common/data/heap/chunk.hpp"
#include "common/data/values/objects.hpp"
#include "common/limits/limits.hpp"

namespace triglot {

class Collector;
class Foreign;
class Heap;
class WeakTable;

// Shown each place that holds a value, so that it can keep the value alive and update the place.
class Tracer {
public:
    explicit Tracer(Collector& collector) : collector_(collector) {}
    void operator()(Value& place) const;
    void keep(Foreign& foreign) const;
    // False in a young collection, which may skip places that have not changed since the last one.
    bool is_full() const;

private:
    Collector& collector_;
};

// A C++ object that the collector owns, such as a port or compiled code. It never moves, and is
// destroyed some time after the last value that refers to it.
class Foreign {
public:
    Foreign() = default;
    Foreign(const Foreign&) = delete;
    Foreign& operator=(const Foreign&) = delete;
    virtual ~Foreign() = default;

    // After storing a value in itself, a Foreign must be passed to Heap::changed.
    virtual void trace(Tracer /*tracer*/) {}
    // The memory that it owns. After growing, it should report the growth to Heap::grew.
    virtual std::size_t bytes() const { return 128; }

private:
    friend class Collector;
    friend class Heap;
    bool young_ = true;
    bool reached_ = false;
    bool remembered_ = false;
};

// The first slot of every closure points to one of these, which lies inside the closure's code. So the
// collector can keep that code alive, whichever engine made it.
struct ProcedureHeader {
    Foreign* code;
};

// C++ data that holds values for as long as it lives.
class RootSet {
public:
    explicit RootSet(Heap& heap);
    RootSet(const RootSet&) = delete;
    RootSet& operator=(const RootSet&) = delete;
    virtual ~RootSet();

    virtual void trace(Tracer tracer) = 0;
    // A collection cannot be given up halfway, so any memory that `trace` needs is taken here.
    virtual void prepare_to_trace() {}

private:
    friend class Collector;
    RootSet** link_;  // The pointer that points here.
    RootSet* next_;
};

// One value, kept alive and up to date.
class Root final : RootSet {
public:
    explicit Root(Heap& heap, Value value = {}) : RootSet(heap), value_(value) {}
    Value get() const { return value_; }
    void set(Value value) { value_ = value; }

private:
    void trace(Tracer tracer) override { tracer(value_); }
    Value value_;
};

// Thrown by an allocation that would pass the memory limit. The machine collects and tries the
// operation once more, so a primitive should allocate before it changes anything.
struct MemoryExhausted : LimitReached {
    explicit MemoryExhausted(std::size_t limit) : LimitReached(ErrorKind::MemoryLimit, limit) {}
};

class Heap {
public:
    static constexpr std::size_t default_limit = std::size_t{1024} << 20;

    explicit Heap(std::size_t limit_bytes = default_limit, const Platform& platform = {});
    Heap(const Heap&) = delete;
    Heap& operator=(const Heap&) = delete;
    ~Heap();

    // Making values.

    TRIGLOT_INLINE Value cons(Value car, Value cdr) {
        Value* words = allocate(2);
        words[0] = car;
        words[1] = cdr;
        return Value::from_bits(Value::pointer(words).bits() + Value::pair_tag);
    }
    Value make_list(std::span<const Value> items, Value tail = Value::empty_list());
    Value make_vector(std::size_t size, Value fill) { return make_object(Type::Vector, size, fill); }
    Value make_float(double x) {
        const Value value = Value::try_inline_float(x);
        return value.is_inline_float() ? value : box_float(x);
    }

    Value make_object(Type type, std::size_t slot_count, Value fill);
    Value make_object(Type type, std::span<const Value> slots);
    TRIGLOT_INLINE Value make_object(Type type, std::initializer_list<Value> slots) {
        const Value object = make_unfilled(Header::of(type, slots.size(), Header::all_traced));
        Value* slot = object.slots();
        // Unrolled, the values go straight from registers to the heap, and not by way of an array.
#pragma GCC unroll 8
        for (const Value value : slots) *slot++ = value;
        return object;
    }
    // A few slots, then `byte_count` bytes that are not initialised: see Value::raw_bytes.
    Value make_raw_object(Type type, std::initializer_list<Value> slots, std::size_t byte_count);
    // The caller must fill every traced slot before the next safe point.
    TRIGLOT_INLINE Value make_unfilled(Header header, std::uint64_t tag = Value::object_tag) {
        Value* words = allocate(header.words() + 1);
        words[0] = Value::from_bits(header.bits);
        return Value::from_bits(Value::pointer(words).bits() + tag);
    }

    // An object of Type::Foreign. Slot 0 points to `foreign`; slot 1 is `kind`, for its language.
    Value make_foreign(std::unique_ptr<Foreign> foreign, int kind);
    // Takes ownership without making a value. It lives while a tracer is asked to keep it.
    void adopt(std::unique_ptr<Foreign> foreign);

    Symbol intern(std::string_view name);
    Symbol find_symbol(std::string_view name) const;  // No symbol, if none has that name.
    Symbol make_uninterned(std::string_view name);

    // Changing values.

    // Sets `slot`, which lies in `object`, and remembers it if an old object now holds a young one.
    TRIGLOT_INLINE void store(Value object, Value& slot, Value value) {
        if (is_young(value) && !Chunk::of(object.address())->young && !is_young(slot)) remember(slot);
        slot = value;
    }
    void set_car(Value pair, Value value) { store(pair, pair.car(), value); }
    void set_cdr(Value pair, Value value) { store(pair, pair.cdr(), value); }
    void set_slot(Value object, std::size_t index, Value value) { store(object, object.slot(index), value); }
    void changed(Foreign& foreign);

    // Counting memory. The limit is on all that the thread has allocated since the heap was made, in the
    // heap or not: see common/limits/limits.hpp. `grew` and `charge` are for a program that keeps no such
    // account, and also tell the heap how often to collect.

    std::size_t limit() const { return limit_; }
    // Holds this thread to the limit and to the stop flag.
    Limits impose_limits(const StopFlag& stop);
    // Call before building something big, here or in C++ memory. Throws an Error of kind TooLarge
    // if it could never fit, and MemoryExhausted if it does not fit now.
    void check_room(std::size_t count, std::size_t bytes_each = 1) const;
    // A Foreign object has grown by this much.
    void grew(std::size_t bytes);
    // Counts memory that is no object's, such as a drawing; a negative amount gives it back.
    void charge(std::ptrdiff_t bytes);
    bool over_limit() const { return footprint() > limit_ + grace_; }

    // Collecting.

    enum class Depth : std::uint8_t { AsNeeded, Full };
    // Gives false if what survives is so near the limit that the program must stop. Throws
    // std::bad_alloc, with nothing changed, if the system has no room for the copies.
    bool collect(Depth depth = Depth::AsNeeded);
    // Between runs: frees what the last one left, so that the next has room to start.
    void recover();
    bool wants_collection() const { return wants_collection_; }
    void request_collection();
    void on_request(std::function<void()> listener) { listener_ = std::move(listener); }

    // A young value's address changes at the next collection, and an old one's at the next full one.
    TRIGLOT_INLINE static bool is_young(Value value) {
        return value.is_in_heap() && Chunk::of(value.address())->young;
    }
    std::size_t collections() const { return collections_; }
    std::size_t full_collections() const { return full_collections_; }
    std::size_t bytes_in_use() const;

private:
    friend class Collector;
    friend class RootSet;
    friend class WeakTable;

    TRIGLOT_INLINE Value* allocate(std::size_t words) {
        Value* start = next_;
        if (static_cast<std::size_t>(end_ - start) < words) [[unlikely]]
            return allocate_slowly(words);
        next_ = start + words;
        return start;
    }
    Value* allocate_slowly(std::size_t words);
    Value box_float(double x);
    void remember(Value& slot);
    void count_young(std::size_t bytes);
    std::size_t footprint() const;
    std::size_t overshoot() const;

    Value* next_ = nullptr;
    Value* end_ = nullptr;

    std::size_t limit_;
    std::int64_t account_at_start_ = Limits::bytes_allocated();
    std::size_t grace_ = 0;  // Keeps the prompt alive while definitions hold memory up to the limit.
    std::size_t nursery_bytes_;
    std::size_t young_bytes_ = 0;      // Everything made since the last collection.
    std::size_t old_large_bytes_ = 0;  // Large and Foreign objects, which are not copied.
    std::size_t charged_bytes_ = 0;
    std::size_t next_full_collection_;  // The size of the old generation that calls for one.
    std::size_t collections_ = 0;
    std::size_t full_collections_ = 0;
    bool wants_collection_ = false;
    std::function<void()> listener_;

    ChunkPool pool_;
    std::vector<Chunk*> young_chunks_, old_chunks_, young_large_, old_large_, symbol_chunks_;
    std::vector<std::unique_ptr<Foreign>> young_foreign_, old_foreign_;
    std::vector<Value*> remembered_slots_;
    std::vector<Foreign*> remembered_foreign_;
    std::vector<WeakTable*> weak_tables_;
    RootSet* roots_ = nullptr;
    std::unordered_map<std::string_view, Symbol> symbols_;
};

}  // namespace triglot
