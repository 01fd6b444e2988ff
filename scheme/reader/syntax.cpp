#include "scheme/reader/syntax.hpp"

#include <algorithm>

namespace triglot::scheme {

Syntax* SyntaxArena::atom(Span span, Value datum) {
    if (datum.is_empty_list()) return place({Syntax::Kind::List, span, datum});
    return place({datum.is(Type::Symbol) ? Syntax::Kind::Identifier : Syntax::Kind::Constant, span, datum});
}

Syntax* SyntaxArena::renamed(Span span, Symbol name, const Alias* alias) {
    return place({.kind = Syntax::Kind::Identifier, .span = span, .datum = name.value(), .alias = alias});
}

const Syntax* SyntaxArena::list(Span span, Forms items, const Syntax* tail, Value datum) {
    if (items.empty()) return tail ? tail : atom(span, Value::empty_list());
    if (tail && tail->is_list()) {
        return place({Syntax::Kind::List, span, datum, join(items, tail->items), tail->tail});
    }
    return place({Syntax::Kind::List, span, datum, copy(items), tail});
}

const Syntax* SyntaxArena::vector(Span span, Forms items, Value datum) {
    return place({Syntax::Kind::Vector, span, datum, copy(items)});
}

const Syntax* SyntaxArena::drop(const Syntax& list, std::size_t count) {
    if (count == 0) return &list;
    if (count == list.size()) return list.tail ? list.tail : atom(list.span, Value::empty_list());
    const Span span = list[count].span.through(list.span);
    return place({Syntax::Kind::List, span, Value::absent(), list.from(count), list.tail});
}

void SyntaxArena::trace(Tracer tracer) {
    for (std::size_t index = tracer.is_full() ? 0 : old_count_; index < data_.size(); ++index) {
        tracer(*data_[index]);
    }
    old_count_ = data_.size();
}

void* SyntaxArena::allocate(std::size_t bytes) {
    bytes_ += bytes;
    return memory_.allocate(bytes, alignof(void*));
}

Syntax* SyntaxArena::place(const Syntax& syntax) {
    auto* placed = make<Syntax>(syntax);
    if (!syntax.is_identifier() && syntax.datum.is_in_heap()) data_.push_back(&placed->datum);
    return placed;
}

const Syntax** SyntaxArena::allocate_items(std::size_t count) {
    return static_cast<const Syntax**>(allocate(count * sizeof(void*)));
}

Forms SyntaxArena::copy(Forms items) {
    if (items.empty()) return {};
    const Syntax** start = allocate_items(items.size());
    std::ranges::copy(items, start);
    return {start, items.size()};
}

// (1 . (2 . (3 . ()))) grows at its front, and to copy it at each step would take quadratic time. So a
// joined list is given room before its first item, as a std::vector has room after its last. The next list
// to be joined on writes its items there, and shares the rest.
Forms SyntaxArena::join(Forms front, Forms back) {
    if (back.empty()) return copy(front);
    const std::size_t count = front.size() + back.size();
    std::size_t room = count / 2;
    const Syntax** start = nullptr;
    const auto found = room_before_.find(back.data());
    if (found != room_before_.end() && found->second >= front.size()) {
        room = found->second - front.size();
        start = const_cast<const Syntax**>(back.data()) - front.size();
        room_before_.erase(found);
    } else {
        start = allocate_items(room + count) + room;
        std::ranges::copy(back, start + front.size());
    }
    std::ranges::copy(front, start);
    room_before_[start] = room;
    return {start, count};
}

}  // namespace triglot::scheme
