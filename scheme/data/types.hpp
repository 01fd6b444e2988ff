// Scheme's own kinds of value, and the parameter types that its primitives are declared with.
#pragma once

#include <string>
#include <string_view>

#include "common/eval/primitive.hpp"

namespace triglot::scheme {

inline constexpr Type string_type = language_type(0);
inline constexpr Type wide_text_type = language_type(1);  // Part of a string; no program sees one.
inline constexpr Type bytevector_type = language_type(2);
inline constexpr Type record_type = language_type(3);             // Its descriptor, then its fields.
inline constexpr Type record_descriptor_type = language_type(4);  // A symbol, then a vector of symbols.
inline constexpr Type promise_type = language_type(5);
inline constexpr Type lazy_thunk_type = language_type(6);
inline constexpr Type error_object_type = language_type(7);  // Its message, its irritants, and more.
inline constexpr Type environment_type = language_type(8);
inline constexpr Type hash_table_type = language_type(9);
inline constexpr Type cell_type = language_type(10);

// The kinds of Type::Foreign.
inline constexpr int port_kind = 0;

// A mutable string with constant-time indexing. It keeps one byte for each character until it is
// given one beyond Latin-1, and from then on keeps them all in a second object, four bytes each.
struct String {
    enum Slot : std::uint8_t { SizeSlot, WideSlot, SlotCount };
    static constexpr char32_t largest_narrow = 0xFF;

    Value value;

    // The characters are not initialised.
    static String allocate(Heap& heap, std::size_t size, bool wide);

    std::size_t size() const { return value.slot(SizeSlot).as_size(); }
    bool is_wide() const { return !value.slot(WideSlot).is_false(); }
    unsigned char* narrow() const { return reinterpret_cast<unsigned char*>(value.slots() + SlotCount); }
    char32_t* wide() const { return reinterpret_cast<char32_t*>(value.slot(WideSlot).slots()); }

    char32_t operator[](std::size_t index) const { return is_wide() ? wide()[index] : narrow()[index]; }
    void set(Heap& heap, std::size_t index, char32_t character) const {
        if (character > largest_narrow) widen(heap);
        if (is_wide()) {
            wide()[index] = character;
        } else {
            narrow()[index] = static_cast<unsigned char>(character);
        }
    }
    void widen(Heap& heap) const;
    // Copies characters `begin` to `end` of `from`, which may be this string, to index `at`.
    void copy(Heap& heap, std::size_t at, String from, std::size_t begin, std::size_t end) const;
    String substring(Heap& heap, std::size_t begin, std::size_t end) const;

    int compare(String other) const;  // Negative, zero or positive.
    std::string utf8() const;
    void append_utf8_to(std::string& text, std::size_t begin, std::size_t end) const;
};

inline bool is_string(Value value) { return value.is(string_type); }
// From UTF-8. A byte that is not valid becomes U+FFFD.
Value make_string(Heap& heap, std::string_view text);
Value make_string(Heap& heap, std::u32string_view characters);

struct Bytevector {
    Value value;

    // The bytes are not initialised.
    static Bytevector allocate(Heap& heap, std::size_t size);

    std::size_t size() const { return value.slot(0).as_size(); }
    std::uint8_t* data() const { return reinterpret_cast<std::uint8_t*>(value.slots() + 1); }
    std::string_view bytes() const { return {reinterpret_cast<const char*>(data()), size()}; }
};

Value make_bytevector(Heap& heap, std::string_view bytes);

struct Character {
    Value value;
    operator char32_t() const { return value.as_character(); }
};

// A position or a count.
struct Index {
    Value value;
    operator std::size_t() const { return to_size(value.as_small()); }
    std::int64_t exact() const { return value.as_small(); }  // For a count that memory does not bound.
};

struct Byte {
    Value value;
    operator std::uint8_t() const { return static_cast<std::uint8_t>(value.as_small()); }
};

struct Procedure {
    Value value;
};

inline Value from_size(std::size_t size) { return Value::small(static_cast<std::int64_t>(size)); }

// Checks and converts a value as a parameter of type T would be, such as one of the Rest.
template <class T>
T expect(Call& call, Value value) {
    if (!Argument<T>::accepts(value)) call.wrong_type(value, Argument<T>::expected);
    return Argument<T>::convert(call, value);
}

}  // namespace triglot::scheme

namespace triglot {

template <>
struct Argument<scheme::String> : ViewArgument<scheme::String> {
    static constexpr std::string_view expected = "a string";
    static bool accepts(Value value) { return scheme::is_string(value); }
};

template <>
struct Argument<scheme::Bytevector> : ViewArgument<scheme::Bytevector> {
    static constexpr std::string_view expected = "a bytevector";
    static bool accepts(Value value) { return value.is(scheme::bytevector_type); }
};

template <>
struct Argument<scheme::Character> : ViewArgument<scheme::Character> {
    static constexpr std::string_view expected = "a character";
    static bool accepts(Value value) { return value.is_character(); }
};

template <>
struct Argument<scheme::Index> {
    static constexpr std::string_view expected = "an exact integer, 0 or more";
    static bool accepts(Value value) {
        return value.is_small() ? value.as_small() >= 0 : value.is(Type::BigInteger);
    }
    static scheme::Index convert(Call& call, Value value) {
        if (!value.is_small()) call.out_of_range(value, "a size or an index that memory can hold");
        return {value};
    }
};

template <>
struct Argument<scheme::Byte> : ViewArgument<scheme::Byte> {
    static constexpr std::string_view expected = "an exact integer from 0 to 255";
    static bool accepts(Value value) {
        return value.is_small() && value.as_small() >= 0 && value.as_small() <= 255;
    }
};

template <>
struct Argument<scheme::Procedure> : ViewArgument<scheme::Procedure> {
    static constexpr std::string_view expected = "a procedure";
    static bool accepts(Value value) { return value.is_procedure(); }
};

}  // namespace triglot
