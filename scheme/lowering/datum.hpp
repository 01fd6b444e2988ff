// Between syntax and data: for quote, for eval, and for macros that are procedures.
#pragma once

#include <functional>
#include <unordered_map>

#include "scheme/reader/syntax.hpp"

namespace triglot::scheme {

// `name_of`, if given, chooses the symbol for a renamed identifier. Otherwise renaming is dropped.
Value to_datum(Heap& heap, const Syntax& syntax, const std::function<Value(const Syntax&)>& name_of = {});

// Makes syntax of data. A part that is circular, or deeper than code may be, stays as one constant.
// It must not outlive a collection.
class SyntaxMaker {
public:
    // Every part is placed at `span`, unless more is known about it.
    SyntaxMaker(SyntaxArena& arena, Span span) : arena_(arena), span_(span) {}

    // Any part of `written` that turns up in the data keeps its place.
    void remember_places(const Syntax& written);
    // `data` was made from `written`, and is unchanged. Each list in it becomes the very same syntax again.
    void reuse_lists(const Syntax& written, Value data);
    void use_for(Symbol symbol, const Syntax& identifier) { made_[symbol.value().bits()] = &identifier; }

    const Syntax* make(Value datum) { return make(datum, span_, 0); }

private:
    const Syntax* make(Value datum, Span span, std::size_t depth);
    const Syntax* make_compound(Value datum, std::size_t depth);

    SyntaxArena& arena_;
    Span span_;
    std::unordered_map<std::uint64_t, const Syntax*> written_;
    std::unordered_map<std::uint64_t, const Syntax*> made_;  // Null while it is being made.
};

}  // namespace triglot::scheme
