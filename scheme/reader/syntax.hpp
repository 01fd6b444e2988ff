// Program text as a tree that remembers where each part was written.
//
// The tree lives outside the heap, in an arena, so it stays put while a procedural macro runs.
#pragma once

#include <memory_resource>
#include <span>
#include <unordered_map>
#include <vector>

#include "common/data/heap/heap.hpp"

namespace triglot::scheme {

struct Alias;
struct Syntax;

using Forms = std::span<const Syntax* const>;

struct Syntax {
    enum class Kind : std::uint8_t { Identifier, Constant, List, Vector };

    Kind kind;
    Span span;
    // The same thing as data. It is Value::absent() in a list or a vector that a macro has built.
    Value datum;
    Forms items = {};              // Of a list or a vector. 'x is the list (quote x).
    const Syntax* tail = nullptr;  // What follows the dot of an improper list. Never itself a list.
    const Alias* alias = nullptr;  // Set in an identifier that a macro has renamed.

    bool is_identifier() const { return kind == Kind::Identifier; }
    bool is_list() const { return kind == Kind::List; }
    bool is_proper_list() const { return is_list() && tail == nullptr; }
    bool is_empty_list() const { return is_list() && items.empty(); }
    bool is_combination() const { return is_list() && !items.empty(); }
    Symbol symbol() const { return Symbol(datum); }
    bool is_named(std::string_view name) const { return is_identifier() && symbol().name() == name; }
    bool starts_with(std::string_view name) const { return is_combination() && items[0]->is_named(name); }

    std::size_t size() const { return items.size(); }
    const Syntax& operator[](std::size_t index) const { return *items[index]; }
    Forms from(std::size_t index) const { return items.subspan(index); }
};

// Owns syntax, and keeps the data in it alive.
class SyntaxArena final : RootSet {
public:
    explicit SyntaxArena(Heap& heap) : RootSet(heap), heap_(heap) {}

    Heap& heap() const { return heap_; }
    std::pmr::memory_resource& memory() { return memory_; }
    std::size_t bytes() const { return bytes_; }

    // An identifier, the empty list or a constant, according to the datum.
    Syntax* atom(Span span, Value datum);
    Syntax* renamed(Span span, Symbol name, const Alias* alias);
    // Copies `items`. A tail that is a list is joined on, and with no items the tail is the result.
    const Syntax* list(Span span, Forms items, const Syntax* tail = nullptr, Value datum = Value::absent());
    const Syntax* vector(Span span, Forms items, Value datum = Value::absent());
    // What is left of a list after `count` items, sharing them.
    const Syntax* drop(const Syntax& list, std::size_t count);

    // Its destructor is never run.
    template <class T, class... Arguments>
    T* make(Arguments&&... arguments) {
        return new (allocate(sizeof(T))) T{std::forward<Arguments>(arguments)...};
    }

private:
    void trace(Tracer tracer) override;
    void* allocate(std::size_t bytes);
    Syntax* place(const Syntax& syntax);
    const Syntax** allocate_items(std::size_t count);
    Forms copy(Forms items);
    Forms join(Forms front, Forms back);

    Heap& heap_;
    std::pmr::monotonic_buffer_resource memory_;
    std::vector<Value*> data_;
    // For a list that `join` made, by the address of its first item: how many free places lie before that.
    std::unordered_map<const Syntax* const*, std::size_t> room_before_;
    std::size_t old_count_ = 0;  // This many of them have been through a collection.
    std::size_t bytes_ = 0;
};

}  // namespace triglot::scheme
