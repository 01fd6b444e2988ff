#include "common/data/heap/chunk.hpp"

#include <algorithm>
#include <new>

#include "common/data/heap/poisoning.hpp"

namespace triglot {

void* ChunkPool::allocate(std::size_t bytes) {
    if (spare_.capacity() <= blocks_) spare_.reserve(2 * blocks_ + 8);
    void* block = platform_.allocate(bytes, Chunk::usual_bytes);
    ++blocks_;
    return block;
}

void ChunkPool::give_back(void* block, std::size_t bytes) {
    ASAN_UNPOISON_MEMORY_REGION(block, bytes);
    platform_.release(block, bytes, Chunk::usual_bytes);
    --blocks_;
}

Chunk* ChunkPool::take() {
    if (spare_.empty()) return new (allocate(Chunk::usual_bytes)) Chunk;
    void* block = spare_.back();
    spare_.pop_back();
    ASAN_UNPOISON_MEMORY_REGION(block, Chunk::usual_bytes);
    return new (block) Chunk;
}

Chunk* ChunkPool::take_large(std::size_t words) {
    constexpr std::size_t largest_page = std::size_t{64} * 1024;
    const std::size_t pages = (sizeof(Chunk) + words * sizeof(Value) + largest_page - 1) / largest_page;
    const std::size_t bytes = pages * largest_page;
    Chunk* chunk = bytes <= Chunk::usual_bytes ? take() : new (allocate(bytes)) Chunk{.bytes = bytes};
    chunk->large = true;
    return chunk;
}

void ChunkPool::reserve(std::size_t count) {
    if (spare_.size() >= count) return;
    const auto used_before = static_cast<std::ptrdiff_t>(spare_.size());
    while (spare_.size() < count) spare_.push_back(allocate(Chunk::usual_bytes));
    // A block costs real memory only once it is written to, so the new ones are taken last.
    std::rotate(spare_.begin(), spare_.begin() + used_before, spare_.end());
}

void ChunkPool::release(Chunk* chunk) {
    if (chunk->bytes != Chunk::usual_bytes) return give_back(chunk, chunk->bytes);
    // Under the address sanitizer, using a value that lacked a root then fails at once.
    ASAN_POISON_MEMORY_REGION(chunk->begin(), chunk->bytes - sizeof(Chunk));
    spare_.push_back(chunk);
}

void ChunkPool::trim(std::size_t bytes_to_keep) {
    for (; spare_bytes() > bytes_to_keep; spare_.pop_back()) {
        give_back(spare_.back(), Chunk::usual_bytes);
    }
}

}  // namespace triglot
