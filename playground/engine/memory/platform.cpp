#include "playground/engine/memory/platform.hpp"

#include <emscripten/stack.h>
#include <gmp.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>

#include "common/data/heap/chunk.hpp"
#include "common/limits/limits.hpp"
#include "common/posix/counted_new.hpp"

namespace triglot::playground {
namespace {

// To align a block, malloc leaves a gap before it, and a chunk's gap is as large as the chunk. So chunks are
// cut from slabs of sixteen, each of which has only one gap.
struct Slab {
    static constexpr std::size_t bytes = 16 * Chunk::usual_bytes;
    static constexpr std::uint16_t full = 0xFFFF;

    std::byte* start = nullptr;
    std::uint16_t in_use = 0;  // A bit for each chunk.
};

std::array<Slab, SIZE_MAX / Slab::bytes> slabs;  // Enough for every address.
void (*end_program)() = nullptr;

void* take_chunk() {
    auto slab =
        std::ranges::find_if(slabs, [](const Slab& s) { return s.in_use != 0 && s.in_use != Slab::full; });
    if (slab == slabs.end()) {
        slab = std::ranges::find(slabs, 0, &Slab::in_use);
        slab->start = static_cast<std::byte*>(std::aligned_alloc(Chunk::usual_bytes, Slab::bytes));
        if (slab->start == nullptr) return nullptr;
    }
    const int index = std::countr_one(slab->in_use);
    slab->in_use |= 1U << index;
    return slab->start + index * Chunk::usual_bytes;
}

void release_chunk(const std::byte* chunk) {
    Slab& slab = *std::ranges::find_if(slabs, [&](const Slab& s) {
        return s.in_use != 0 && s.start <= chunk && chunk < s.start + Slab::bytes;
    });
    slab.in_use &= ~(1U << (chunk - slab.start) / Chunk::usual_bytes);
    if (slab.in_use == 0) std::free(slab.start);
}

void* allocate(std::size_t bytes, std::size_t alignment) {
    Limits::count_allocation(bytes);
    void* block = nullptr;
    if (bytes == Chunk::usual_bytes) {
        block = take_chunk();
    } else if (posix_memalign(&block, alignment, bytes) != 0) {
        block = nullptr;
    }
    if (block != nullptr) return block;
    Limits::count_release(bytes);
    throw std::bad_alloc();
}

void release(void* block, std::size_t bytes, std::size_t /*alignment*/) {
    bytes == Chunk::usual_bytes ? release_chunk(static_cast<std::byte*>(block)) : std::free(block);
    Limits::count_release(bytes);
}

// One operation on huge numbers can take minutes, and asking for memory is the only sign that it gives.
void* block_for_gmp(void* block, std::size_t bytes) {
    if (block == nullptr) end_program();
    if (bytes > 4096) heartbeat();
    return block;
}

}  // namespace

Platform webassembly_platform(void (*exit_out_of_memory)()) {
    link_counted_new();
    end_program = exit_out_of_memory;
    mp_set_memory_functions([](std::size_t bytes) { return block_for_gmp(std::malloc(bytes), bytes); },
                            [](void* block, std::size_t, std::size_t bytes) {
                                return block_for_gmp(std::realloc(block, bytes), bytes);
                            },
                            nullptr);
    return {.allocate = allocate,
            .release = release,
            .exit_out_of_memory = exit_out_of_memory,
            .stack_bytes = emscripten_stack_get_free()};
}

}  // namespace triglot::playground
