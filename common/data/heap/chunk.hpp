// The blocks of memory that the heap is made of.
//
// A chunk starts at a multiple of its usual size, so masking an object's address finds the chunk,
// and with it the object's generation. A large object has a chunk to itself and is never copied.
#pragma once

#include <vector>

#include "common/data/values/value.hpp"
#include "common/host/platform.hpp"

namespace triglot {

struct Chunk {
    static constexpr std::size_t usual_bytes = std::size_t{256} * 1024;

    TRIGLOT_INLINE static Chunk* of(const void* object) {
        return reinterpret_cast<Chunk*>(reinterpret_cast<std::uintptr_t>(object) & ~(usual_bytes - 1));
    }
    Value* begin() { return reinterpret_cast<Value*>(this + 1); }
    Value* end() { return reinterpret_cast<Value*>(reinterpret_cast<std::byte*>(this) + bytes); }

    bool young = false;
    bool condemned = false;  // The collection under way frees it.
    bool large = false;
    std::size_t bytes = usual_bytes;
    Value* used_end = nullptr;
    std::size_t padding = 0;  // Keeps pairs from straddling cache lines.
};

// After this, that many more items can be added without allocating. Unlike a plain reserve, it can be
// called before every addition at no great cost.
template <class Item>
void reserve_more(std::vector<Item>& items, std::size_t count) {
    if (items.capacity() - items.size() < count) items.reserve(2 * items.size() + count);
}

// Gets chunks from the platform, and keeps released ones for reuse.
class ChunkPool {
public:
    explicit ChunkPool(const Platform& platform) : platform_(platform) {}
    ChunkPool(const ChunkPool&) = delete;
    ChunkPool& operator=(const ChunkPool&) = delete;
    ~ChunkPool() { trim(0); }

    // These throw std::bad_alloc if the system refuses.
    Chunk* take();
    Chunk* take_large(std::size_t words);
    void reserve(std::size_t count);  // After it, that many calls of take() cannot fail.

    void release(Chunk* chunk);  // It never allocates.
    void trim(std::size_t bytes_to_keep);
    std::size_t spare_bytes() const { return spare_.size() * Chunk::usual_bytes; }
    const Platform& platform() const { return platform_; }

private:
    void* allocate(std::size_t bytes);
    void give_back(void* block, std::size_t bytes);

    Platform platform_;
    std::size_t blocks_ = 0;  // Spare or in use.
    std::vector<void*> spare_;
};

}  // namespace triglot
