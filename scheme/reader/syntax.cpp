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
        return place({Syntax::Kind::List, span, datum, copy(items, tail->items), tail->tail});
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

Forms SyntaxArena::copy(Forms first, Forms second) {
    const std::size_t count = first.size() + second.size();
    if (count == 0) return {};
    auto** start = static_cast<const Syntax**>(allocate(count * sizeof(void*)));
    std::copy(second.begin(), second.end(), std::copy(first.begin(), first.end(), start));
    return {start, count};
}

}  // namespace triglot::scheme
