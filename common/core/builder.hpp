// Makes core expressions and owns them. An engine compiles or copies what it is given, so a builder
// usually lives for one top-level form. While it lives it keeps its constants alive.
#pragma once

#include <algorithm>
#include <array>
#include <memory_resource>

#include "common/core/expression.hpp"
#include "common/data/heap/heap.hpp"

namespace triglot::core {

// A list written in braces or held in a container. The builder copies it.
template <class T>
struct Items : std::span<T const> {
    Items() = default;
    Items(std::initializer_list<T> items) : std::span<T const>(items.begin(), items.size()) {}
    template <class Container>
    Items(const Container& items) : std::span<T const>(items.data(), items.size()) {}
};

class Builder final : RootSet {
public:
    // Whether each expression's span is also its text. If not, the front end fills that in.
    enum class Spans : std::uint8_t { AreWhole, AreHeads };

    explicit Builder(Heap& heap, Spans spans = Spans::AreWhole) : RootSet(heap), spans_(spans) {}

    // Any form but a Constant.
    template <class Form>
    Expression* make(Span span, Form form) {
        static_assert(!std::is_same_v<Form, Constant>, "constant() roots its value");
        return place(Expression{span, form, text_of(span)});
    }

    template <class T>
    std::span<T*> copy(Items<T*> items) {
        auto** start = static_cast<T**>(memory_.allocate(items.size_bytes() + 1, alignof(T*)));
        std::copy(items.begin(), items.end(), start);
        return {start, items.size()};
    }

    Binder* binder(Cell& cell, Span span) { return place(Binder{cell.name, span, &cell}); }
    Binder* named_binder(Cell& cell, Span span) { return place(Binder{cell.name, span, &cell, true}); }
    Binder* hidden_binder(Symbol name = {}, Span span = {}) { return place(Binder{name, span}); }
    Binder* scratch_binder(Symbol name = {}) { return place(Binder{name, {}, nullptr, false, true}); }

    static Reference to(Binder* binder) {
        return binder->by_name ? by_name(*binder->cell) : Reference{binder, binder->cell};
    }
    static Reference to(Cell& cell) { return {nullptr, &cell}; }
    static Reference by_name(Cell& cell) { return {nullptr, &cell, true}; }

    Expression* constant(Span span, Value value);
    Expression* no_value(Span span = {}) { return constant(span, Value::unspecified()); }
    Expression* variable(Span span, Reference reference);
    Expression* assignment(Span span, Reference reference, Expression* value);
    Expression* conditional(Span span, Expression* test, Expression* consequent, Expression* alternative);
    Expression* sequence(Span span, Items<Expression*> steps);
    Expression* lambda(Span span, Symbol name, Items<Binder*> parameters, Expression* body,
                       LambdaKind kind = LambdaKind::Procedure);
    Expression* let(Span span, LetKind kind, Items<Binder*> binders, Items<Expression*> values,
                    Expression* body);
    Expression* call(Span span, Expression* procedure, Items<Expression*> operands);

private:
    Span text_of(Span span) const { return spans_ == Spans::AreWhole ? span : Span(); }
    void trace(Tracer tracer) override {
        for (Value* constant : constants_) tracer(*constant);
    }

    template <class T>
    T* place(const T& item) {
        return new (memory_.allocate(sizeof(T), alignof(T))) T(item);
    }

    Spans spans_;
    std::array<std::byte, 2048> first_block_;  // Enough that a short line allocates nothing.
    std::pmr::monotonic_buffer_resource memory_{first_block_.data(), first_block_.size()};
    std::pmr::vector<Value*> constants_{&memory_};
};

}  // namespace triglot::core
