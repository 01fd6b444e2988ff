// Typed views of the kinds of value that every language shares. A view is as cheap as the value,
// and like the value it is out of date after a collection.
#pragma once

#include <algorithm>
#include <span>
#include <string_view>

#include "common/data/values/value.hpp"
#include "common/source/span.hpp"

namespace triglot {

// An interned name. Symbols never move and are never freed, so C++ may keep one without a root.
class Symbol {
public:
    constexpr Symbol() = default;  // No name.
    explicit constexpr Symbol(Value value) : value_(value) {}

    constexpr Value value() const { return value_; }
    explicit constexpr operator bool() const { return value_ != Value(); }
    constexpr bool operator==(const Symbol&) const = default;

    std::string_view name() const {
        if (!*this) return {};
        return {reinterpret_cast<const char*>(value_.slots() + 1),
                static_cast<std::size_t>(value_.slot(0).bits())};
    }

    struct Hash {
        std::size_t operator()(Symbol symbol) const {
            return static_cast<std::size_t>(symbol.value_.bits() >> 3);
        }
    };

private:
    Value value_;
};

struct Pair {
    Value value;

    Value& car() const { return value.car(); }
    Value& cdr() const { return value.cdr(); }
};

struct Vector {
    Value value;

    std::size_t size() const { return value.size(); }
    Value& operator[](std::size_t index) const { return value.slot(index); }
    std::span<Value> items() const { return {value.slots(), size()}; }
};

// A span as a small integer, for objects that remember their place in the source.
constexpr Value span_to_value(Span span) {
    constexpr std::uint32_t longest = (1U << 28) - 1;
    return Value::small(std::int64_t{std::min(span.end - span.begin, longest)} << 32 | span.begin);
}

constexpr Span value_to_span(Value value) {
    const auto begin = static_cast<std::uint32_t>(value.as_small());
    return {begin, begin + static_cast<std::uint32_t>(value.as_small() >> 32)};
}

}  // namespace triglot
