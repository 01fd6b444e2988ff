#include "common/data/heap/chunk.hpp"

#include <sys/mman.h>

#include <new>

#include "common/data/heap/poisoning.hpp"

namespace triglot {
namespace {

constexpr std::size_t round_up(std::size_t amount, std::size_t unit) {
    return (amount + unit - 1) / unit * unit;
}

// Maps more than is needed, and gives back the ends that are not aligned.
void* map_aligned(std::size_t bytes) {
    const std::size_t padded = bytes + Chunk::usual_bytes;
    void* mapping = mmap(nullptr, padded, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapping == MAP_FAILED) throw std::bad_alloc();
    const auto address = reinterpret_cast<std::uintptr_t>(mapping);
    const std::size_t before = round_up(address, Chunk::usual_bytes) - address;
    std::byte* start = static_cast<std::byte*>(mapping) + before;
    if (before != 0) munmap(mapping, before);
    munmap(start + bytes, padded - before - bytes);
    return start;
}

void unmap(Chunk* chunk) {
    ASAN_UNPOISON_MEMORY_REGION(chunk, chunk->bytes);
    munmap(chunk, chunk->bytes);
}

}  // namespace

Chunk* ChunkPool::take() {
    if (spare_.empty()) return new (map_aligned(Chunk::usual_bytes)) Chunk;
    Chunk* chunk = spare_.back();
    spare_.pop_back();
    ASAN_UNPOISON_MEMORY_REGION(chunk, Chunk::usual_bytes);
    return new (chunk) Chunk;
}

Chunk* ChunkPool::take_large(std::size_t words) {
    constexpr std::size_t largest_page = std::size_t{64} * 1024;
    const std::size_t bytes = round_up(sizeof(Chunk) + words * sizeof(Value), largest_page);
    Chunk* chunk = bytes <= Chunk::usual_bytes ? take() : new (map_aligned(bytes)) Chunk{.bytes = bytes};
    chunk->large = true;
    return chunk;
}

void ChunkPool::release(Chunk* chunk) {
    if (chunk->bytes != Chunk::usual_bytes) return unmap(chunk);
    // Under the address sanitizer, using a value that lacked a root then fails at once.
    ASAN_POISON_MEMORY_REGION(chunk->begin(), chunk->bytes - sizeof(Chunk));
    spare_.push_back(chunk);
}

void ChunkPool::trim(std::size_t bytes_to_keep) {
    for (; spare_.size() * Chunk::usual_bytes > bytes_to_keep; spare_.pop_back()) unmap(spare_.back());
}

}  // namespace triglot
