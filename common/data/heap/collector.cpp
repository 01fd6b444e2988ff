#include "common/data/heap/collector.hpp"

#include <algorithm>
#include <cstring>
#include <exception>

namespace triglot {
namespace {

// Replaces the first word of something that has been copied. The rest of that word is its new address.
constexpr std::uint64_t moved_mark = 0xF7;

bool has_moved(Value first_word) { return (first_word.bits() & 0xFF) == moved_mark; }
Value moved_to(Value first_word) { return Value::from_bits(first_word.bits() >> 8); }
bool is_header(Value word) { return (word.bits() & 0xFF) == Header::mark; }

bool survives(Value value) {
    return !value.is_in_heap() || !Chunk::of(value.address())->condemned || has_moved(*value.address());
}

}  // namespace

void Tracer::operator()(Value& place) const { collector_.visit(place); }
void Tracer::keep(Foreign& foreign) const { collector_.keep(foreign); }
bool Tracer::is_full() const { return collector_.full_; }

void Collector::run() {
    reserve_room();
    try {
        copy_survivors();
    } catch (const std::bad_alloc&) {
        // Half of the data has moved, so there is no way back to the program.
        if (const auto exit = heap_.pool_.platform().exit_out_of_memory) exit();
        std::terminate();
    }
}

// Everything may survive. A copied object is at most a quarter of a chunk, so each chunk that the
// copies leave behind is at least three quarters full.
void Collector::reserve_room() {
    const auto count = [&](const auto& young, const auto& old) {
        return young.size() + (full_ ? old.size() : 0);
    };
    const std::size_t small = count(heap_.young_chunks_, heap_.old_chunks_);
    const std::size_t copies = small + small / 2 + 2;
    if (heap_.pool_.platform().exit_out_of_memory == nullptr) {
        heap_.pool_.reserve(copies);
        for (RootSet* roots = heap_.roots_; roots != nullptr; roots = roots->next_) roots->prepare_to_trace();
    }
    condemned_.reserve(small);
    reserve_more(heap_.old_chunks_, copies);

    const std::size_t large = count(heap_.young_large_, heap_.old_large_);
    condemned_large_.reserve(large);
    unscanned_large_.reserve(large);
    reserve_more(heap_.old_large_, heap_.young_large_.size());

    unscanned_foreign_.reserve(count(heap_.young_foreign_, heap_.old_foreign_));
    reserve_more(heap_.old_foreign_, heap_.young_foreign_.size());

    std::size_t entries = 0;
    for (WeakTable* table : heap_.weak_tables_) {
        entries += count(table->recent_, table->settled_);
        if (table->size() >= table->settled_.bucket_count()) table->settled_.reserve(2 * table->size());
    }
    undecided_.reserve(entries);
}

void Collector::copy_survivors() {
    condemn();
    const Tracer tracer(*this);
    for (RootSet* roots = heap_.roots_; roots != nullptr; roots = roots->next_) roots->trace(tracer);
    for (Foreign* foreign : heap_.remembered_foreign_) {
        foreign->remembered_ = false;
        if (!full_) foreign->trace(tracer);
    }
    if (!full_) {
        for (Value* slot : heap_.remembered_slots_) visit(*slot);
    }
    heap_.remembered_foreign_.clear();
    heap_.remembered_slots_.clear();
    scan_everything_reached();
    update_weak_tables();
    sweep_foreign();
    release_condemned();
}

void Collector::condemn() {
    const auto move_all = [](std::vector<Chunk*>& from, std::vector<Chunk*>& to) {
        to.insert(to.end(), from.begin(), from.end());
        from.clear();
    };
    move_all(heap_.young_chunks_, condemned_);
    move_all(heap_.young_large_, condemned_large_);
    if (full_) {
        move_all(heap_.old_chunks_, condemned_);
        move_all(heap_.old_large_, condemned_large_);
        heap_.old_large_bytes_ = 0;
    }
    for (Chunk* chunk : condemned_) chunk->condemned = true;
    for (Chunk* chunk : condemned_large_) chunk->condemned = true;

    if (heap_.old_chunks_.empty()) {
        start_chunk();
    } else {
        next_ = heap_.old_chunks_.back()->used_end;
        end_ = heap_.old_chunks_.back()->end();
    }
    scan_chunk_ = heap_.old_chunks_.size() - 1;
    scan_ = next_;
}

void Collector::start_chunk() {
    if (!heap_.old_chunks_.empty()) heap_.old_chunks_.back()->used_end = next_;
    heap_.old_chunks_.push_back(heap_.pool_.take());
    next_ = heap_.old_chunks_.back()->begin();
    end_ = heap_.old_chunks_.back()->end();
}

TRIGLOT_INLINE inline Value* Collector::allocate(std::size_t words) {
    if (static_cast<std::size_t>(end_ - next_) < words) [[unlikely]]
        start_chunk();
    return std::exchange(next_, next_ + words);
}

TRIGLOT_INLINE inline Value Collector::evacuate(Value value, Chunk& chunk) {
    Value* from = value.address();
    const Value first = from[0];
    if (has_moved(first)) return moved_to(first);
    Value* to = nullptr;
    if (value.is_pair()) {
        to = allocate(2);
        to[0] = first;
        to[1] = from[1];
    } else if (chunk.large) [[unlikely]] {
        chunk.condemned = false;
        unscanned_large_.push_back(&chunk);
        return value;
    } else {
        const std::size_t words = Header{first.bits()}.words() + 1;
        to = allocate(words);
        std::memcpy(to, from, words * sizeof(Value));
    }
    const Value copy = Value::from_bits(Value::pointer(to).bits() | (value.bits() & 7));
    from[0] = Value::from_bits(copy.bits() << 8 | moved_mark);
    return copy;
}

TRIGLOT_INLINE inline void Collector::visit(Value& place) {
    const Value value = place;
    if (!value.is_in_heap()) return;
    Chunk& chunk = *Chunk::of(value.address());
    if (chunk.condemned) place = evacuate(value, chunk);
}

void Collector::keep(Foreign& foreign) {
    if (foreign.reached_ || !(full_ || foreign.young_)) return;
    foreign.reached_ = true;
    unscanned_foreign_.push_back(&foreign);
}

Value* Collector::scan_object(Value* header_word) {
    const Header header{header_word->bits()};
    Value* slots = header_word + 1;
    if (header.type() == Type::Closure) keep(*slots[0].as_pointer<ProcedureHeader>()->code);
    if (header.type() == Type::Foreign) keep(*slots[0].as_pointer<Foreign>());
    for (Value& slot : std::span(slots, header.traced_words())) visit(slot);
    return slots + header.words();
}

void Collector::scan_everything_reached() {
    const std::vector<Chunk*>& chunks = heap_.old_chunks_;
    while (true) {
        const bool in_last_chunk = scan_chunk_ + 1 == chunks.size();
        if (Value* const stop = in_last_chunk ? next_ : chunks[scan_chunk_]->used_end; scan_ != stop) {
            Value* word = scan_;
            while (word != stop) {
                if (is_header(*word)) {
                    word = scan_object(word);
                } else {
                    visit(word[0]);
                    visit(word[1]);
                    word += 2;
                }
            }
            scan_ = word;
        } else if (!in_last_chunk) {
            scan_ = chunks[++scan_chunk_]->begin();
        } else if (!unscanned_large_.empty()) {
            Chunk* chunk = unscanned_large_.back();
            unscanned_large_.pop_back();
            scan_object(chunk->begin());
        } else if (!unscanned_foreign_.empty()) {
            Foreign* foreign = unscanned_foreign_.back();
            unscanned_foreign_.pop_back();
            foreign->trace(Tracer(*this));
        } else {
            return;
        }
    }
}

// Keeping one entry's value can make another entry's key survive, so this repeats until none does.
void Collector::update_weak_tables() {
    for (WeakTable* table : heap_.weak_tables_) {
        const auto take_all = [&](WeakTable::Entries& entries) {
            while (!entries.empty()) undecided_.push_back({table, entries.extract(entries.begin())});
        };
        take_all(table->recent_);
        if (full_) take_all(table->settled_);
    }
    const auto settle = [&](WeakEntry& entry) {
        Value key = Value::from_bits(entry.node.key());
        if (!survives(key)) return;
        visit(key);
        visit(entry.node.mapped());
        entry.node.key() = key.bits();
        std::exchange(entry.table, nullptr)->settled_.insert(std::move(entry.node));
    };
    while (true) {
        std::ranges::for_each(undecided_, settle);
        if (std::erase_if(undecided_, [](const WeakEntry& entry) { return !entry.table; }) == 0) return;
        scan_everything_reached();
    }
}

void Collector::sweep_foreign() {
    auto& old = heap_.old_foreign_;
    const std::size_t first = full_ ? 0 : old.size();
    std::ranges::move(heap_.young_foreign_, std::back_inserter(old));
    heap_.young_foreign_.clear();
    std::size_t kept = first;
    for (auto& foreign : std::span(old).subspan(first)) {
        if (!std::exchange(foreign->reached_, false)) continue;
        foreign->young_ = false;
        heap_.old_large_bytes_ += foreign->bytes();
        std::swap(foreign, old[kept++]);
    }
    old.resize(kept);
}

void Collector::release_condemned() {
    heap_.old_chunks_.back()->used_end = next_;
    for (Chunk* chunk : condemned_large_) {
        if (chunk->condemned) {
            heap_.pool_.release(chunk);
        } else {
            chunk->young = false;
            heap_.old_large_.push_back(chunk);
            heap_.old_large_bytes_ += chunk->bytes;
        }
    }
    for (Chunk* chunk : condemned_) heap_.pool_.release(chunk);
    heap_.next_ = heap_.end_ = nullptr;
    heap_.young_bytes_ = 0;
}

}  // namespace triglot
