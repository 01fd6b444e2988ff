#include "common/data/heap/heap.hpp"

#include <algorithm>
#include <cstring>

#include "common/data/heap/collector.hpp"
#include "common/source/error.hpp"

namespace triglot {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20;
// Sums of sizes within this cannot wrap round. It is 1024 MiB where an address has 32 bits.
constexpr std::size_t largest_limit = SIZE_MAX / 4 + 1;
constexpr std::size_t largest_copied_words = Chunk::usual_bytes / 4 / sizeof(Value);
constexpr std::size_t most_remembered_slots = 1 << 18;
constexpr std::size_t symbol_table_entry_bytes = 56;
// Of the memory outside the heap, this much is triglot's own, or may be, and is not counted.
constexpr std::int64_t uncounted_bytes = 8 * mebibyte;

// What the system allows must also hold triglot's own memory, and a run's overshoot.
std::size_t usable_limit(std::size_t wanted, std::size_t available) {
    const std::size_t usable = available / 4 * 3;
    return std::min({wanted, largest_limit, std::max(usable / mebibyte, std::size_t{2}) * mebibyte});
}

std::size_t words_for(std::size_t bytes) { return (bytes + sizeof(Value) - 1) / sizeof(Value); }

}  // namespace

RootSet::RootSet(Heap& heap) : link_(&heap.roots_), next_(heap.roots_) {
    if (next_ != nullptr) next_->link_ = &next_;
    heap.roots_ = this;
}

RootSet::~RootSet() {
    *link_ = next_;
    if (next_ != nullptr) next_->link_ = link_;
}

Heap::Heap(std::size_t limit_bytes, const Platform& platform)
    : limit_(usable_limit(limit_bytes, platform.available_bytes)),
      nursery_bytes_(std::clamp(limit_ / 16, Chunk::usual_bytes, 4 * mebibyte)),
      next_full_collection_(2 * nursery_bytes_),
      pool_(platform) {}

Heap::~Heap() {
    young_foreign_.clear();
    old_foreign_.clear();
    for (const auto* chunks : {&young_chunks_, &old_chunks_, &young_large_, &old_large_, &symbol_chunks_}) {
        for (Chunk* chunk : *chunks) pool_.release(chunk);
    }
}

Value* Heap::allocate_slowly(std::size_t words) {
    if (words > largest_copied_words) {
        check_room(words, sizeof(Value));
        reserve_more(young_large_, 1);
        Chunk* chunk = young_large_.emplace_back(pool_.take_large(words));
        chunk->young = true;
        count_young(chunk->bytes);
        return chunk->begin();
    }
    // The margin lets the machine itself allocate on its way to the safe point that reports the limit.
    if (footprint() > limit_ + grace_ + 2 * overshoot()) throw MemoryExhausted(limit_);
    reserve_more(young_chunks_, 1);
    Chunk* chunk = young_chunks_.emplace_back(pool_.take());
    chunk->young = true;
    next_ = chunk->begin() + words;
    end_ = chunk->end();
    count_young(chunk->bytes);
    return chunk->begin();
}

void Heap::count_young(std::size_t bytes) {
    young_bytes_ += bytes;
    // Touching fresh memory is much of what a short run costs, so the nursery starts small.
    const auto earned = static_cast<std::size_t>(
        std::min<std::uint64_t>(std::uint64_t{collections_ / 2 + 2} * Chunk::usual_bytes, nursery_bytes_));
    // A collection scans every global cell, so a program with very many gets a larger nursery.
    const std::size_t nursery = earned + std::min(charged_bytes_ / 2, limit_ / 32);
    if (young_bytes_ > nursery || (young_bytes_ > overshoot() && over_limit())) request_collection();
}

void Heap::request_collection() {
    wants_collection_ = true;
    if (listener_) listener_();
}

Value Heap::make_list(std::span<const Value> items, Value tail) {
    for (auto item = items.rbegin(); item != items.rend(); ++item) tail = cons(*item, tail);
    return tail;
}

Value Heap::box_float(double x) {
    const Value object = make_unfilled(Header::of(Type::Float, 1, 0));
    object.slot(0) = std::bit_cast<Value>(x);
    return object;
}

Value Heap::make_object(Type type, std::size_t slot_count, Value fill) {
    if (slot_count > largest_copied_words) check_room(slot_count, sizeof(Value));
    const Value object = make_unfilled(Header::of(type, slot_count, Header::all_traced));
    std::fill_n(object.slots(), slot_count, fill);
    return object;
}

Value Heap::make_object(Type type, std::span<const Value> slots) {
    const Value object = make_unfilled(Header::of(type, slots.size(), Header::all_traced));
    std::copy(slots.begin(), slots.end(), object.slots());
    return object;
}

Value Heap::make_raw_object(Type type, std::initializer_list<Value> slots, std::size_t byte_count) {
    if (byte_count > largest_copied_words) check_room(byte_count);
    const std::size_t words = slots.size() + words_for(byte_count);
    const Value object = make_unfilled(Header::of(type, words, static_cast<std::uint8_t>(slots.size())));
    std::copy(slots.begin(), slots.end(), object.slots());
    return object;
}

Value Heap::make_foreign(std::unique_ptr<Foreign> foreign, int kind) {
    const Value object = make_object(Type::Foreign, {Value::pointer(foreign.get()), Value::small(kind)});
    adopt(std::move(foreign));
    return object;
}

void Heap::adopt(std::unique_ptr<Foreign> foreign) {
    count_young(foreign->bytes());
    young_foreign_.push_back(std::move(foreign));
}

Symbol Heap::intern(std::string_view name) {
    if (const Symbol known = find_symbol(name)) return known;
    const Symbol symbol = make_uninterned(name);
    symbols_.emplace(symbol.name(), symbol);
    charge(symbol_table_entry_bytes);
    return symbol;
}

Symbol Heap::find_symbol(std::string_view name) const {
    const auto entry = symbols_.find(name);
    return entry == symbols_.end() ? Symbol() : entry->second;
}

// Symbols have chunks of their own, which are old from the start and are never condemned.
Symbol Heap::make_uninterned(std::string_view name) {
    const std::size_t words = 2 + words_for(name.size());
    Chunk* chunk = symbol_chunks_.empty() ? nullptr : symbol_chunks_.back();
    if (chunk == nullptr || chunk->bytes != Chunk::usual_bytes ||
        static_cast<std::size_t>(chunk->end() - chunk->used_end) < words) {
        check_room(words, sizeof(Value));
        reserve_more(symbol_chunks_, 1);
        chunk = symbol_chunks_.emplace_back(pool_.take_large(words));
        chunk->used_end = chunk->begin();
        charge(static_cast<std::ptrdiff_t>(chunk->bytes));
    }
    Value* start = std::exchange(chunk->used_end, chunk->used_end + words);
    start[0] = Value::from_bits(Header::of(Type::Symbol, words - 1, 0).bits);
    start[1] = Value::from_bits(name.size());
    std::copy(name.begin(), name.end(), reinterpret_cast<char*>(start + 2));
    return Symbol(Value::from_bits(Value::pointer(start).bits() + Value::object_tag));
}

void Heap::remember(Value& slot) {
    const LimitsLifted lifted;  // The machine's loop stores without first saying where it is.
    remembered_slots_.push_back(&slot);
    if (remembered_slots_.size() == most_remembered_slots) request_collection();
}

void Heap::changed(Foreign& foreign) {
    if (foreign.young_ || foreign.remembered_) return;
    const LimitsLifted lifted;  // The change has been made already.
    remembered_foreign_.push_back(&foreign);
    foreign.remembered_ = true;
}

Limits Heap::impose_limits(const StopFlag& stop) {
    return {limit_, stop, account_at_start_, [this] { charge(0); }};
}

void Heap::check_room(std::size_t count, std::size_t bytes_each) const {
    if (bytes_each != 0 && count > limit_ / bytes_each) {
        throw Error(ErrorKind::TooLarge, "the result would be larger than the memory limit of " +
                                             std::to_string(limit_ / mebibyte) + " MiB");
    }
    const std::size_t bytes = count * bytes_each;
    if (bytes > Chunk::usual_bytes && footprint() + bytes > limit_) throw MemoryExhausted(limit_);
}

void Heap::grew(std::size_t bytes) {
    old_large_bytes_ += bytes;  // The next full collection measures it again.
    if (over_limit() || bytes_in_use() > next_full_collection_ + nursery_bytes_) request_collection();
}

void Heap::charge(std::ptrdiff_t bytes) {
    charged_bytes_ += static_cast<std::size_t>(bytes);
    if (over_limit()) request_collection();
}

std::size_t Heap::bytes_in_use() const {
    return young_bytes_ + old_chunks_.size() * Chunk::usual_bytes + old_large_bytes_;
}

// Small objects count twice, because a full collection needs room to copy them.
std::size_t Heap::footprint() const {
    const std::size_t room_to_copy = (young_chunks_.size() + old_chunks_.size()) * Chunk::usual_bytes;
    const auto known = static_cast<std::int64_t>(bytes_in_use() + charged_bytes_);
    const std::int64_t measured = Limits::bytes_allocated() - account_at_start_ -
                                  static_cast<std::int64_t>(pool_.spare_bytes()) - uncounted_bytes;
    return static_cast<std::size_t>(std::max(known, measured)) + room_to_copy;
}

// How far past the limit a run may get before it is stopped. What it then leaves in variables is added to
// the grace, so once there is much of that, entry after entry must not be able to add much more.
std::size_t Heap::overshoot() const { return grace_ > limit_ / 4 ? Chunk::usual_bytes : nursery_bytes_; }

void Heap::recover() {
    if (over_limit() || wants_collection_) collect();
}

bool Heap::collect(Depth depth) {
    const bool full =
        depth == Depth::Full || over_limit() || bytes_in_use() - young_bytes_ > next_full_collection_;
    const LimitsLifted lifted;
    Collector(*this, full).run();
    ++collections_;
    wants_collection_ = false;
    if (!full) return true;
    ++full_collections_;
    next_full_collection_ = 2 * bytes_in_use() + 2 * nursery_bytes_;
    const std::size_t room = limit_ - std::min(limit_, footprint());
    pool_.trim(std::min(room, next_full_collection_ - bytes_in_use()) + nursery_bytes_);

    // With less to spare than this, a program would spend all of its time collecting.
    const std::size_t margin = limit_ / 16;
    if (footprint() + margin <= limit_) grace_ = 0;
    if (footprint() + margin <= limit_ + grace_) return true;
    const std::size_t headroom = grace_ > limit_ / 4 ? 3 * Chunk::usual_bytes : margin + nursery_bytes_;
    grace_ = footprint() + headroom - limit_;
    return false;
}

}  // namespace triglot
