// A value is one 64-bit word. Its low bits say what the rest means:
//
//     ...00   a small integer of 62 bits
//     ...10   a float, if it is zero, infinite, NaN or between 2^-127 and 2^129 in size
//     ..001   the address of a pair: two values and no header
//     ..011   the address of an object: a header, then its slots
//     ..101   the address of a closure, an object with a tag of its own so that calls check it quickly
//     ..111   an immediate: a constant or a character
//
// An aligned C++ pointer looks like a small integer, so the collector passes over one.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

namespace triglot {

#define TRIGLOT_INLINE [[gnu::always_inline]]

// A program's integer as an index or a count. A size_t may have only 32 bits, where a cast would turn 2^32
// into 0. A number that is negative or too large becomes a size that fails every check of bounds or of
// room, and is still small enough that the sum of two does not wrap round.
TRIGLOT_INLINE constexpr std::size_t to_size(std::int64_t n) {
    const auto bits = static_cast<std::uint64_t>(n);
    return bits < PTRDIFF_MAX ? static_cast<std::size_t>(bits) : PTRDIFF_MAX;
}

enum class Type : std::uint8_t {
    Float,  // One that does not fit in a word.
    BigInteger,
    Ratio,
    Complex,
    Symbol,
    Vector,
    Values,  // What a continuation receives when it is given no value, or several.
    Box,
    Closure,
    Primitive,
    Continuation,
    StackSegment,
    Frame,
    Binding,
    Foreign,
    FirstOfLanguage,
};

// A language numbers its own kinds of object from 0.
constexpr Type language_type(int number) {
    return static_cast<Type>(static_cast<int>(Type::FirstOfLanguage) + number);
}

// The first word of an object. No value ends in the same byte, so the collector can tell the two apart.
struct Header {
    static constexpr std::uint8_t mark = 0xFF;
    static constexpr std::uint8_t all_traced = 0xFF;

    static constexpr Header of(Type type, std::size_t words, std::uint8_t traced) {
        return {std::uint64_t{words} << 24 | std::uint64_t{traced} << 16 |
                static_cast<std::uint64_t>(type) << 8 | mark};
    }
    constexpr Type type() const { return static_cast<Type>(bits >> 8 & 0xFF); }
    constexpr std::size_t words() const { return static_cast<std::size_t>(bits >> 24); }
    // How many leading words are values. The others are raw data.
    constexpr std::size_t traced_words() const {
        const std::size_t count = bits >> 16 & 0xFF;
        return count == all_traced ? words() : count;
    }

    std::uint64_t bits;
};

class Value {
public:
    static constexpr std::uint64_t pair_tag = 1, object_tag = 3, closure_tag = 5, immediate_tag = 7;
    static constexpr std::int64_t largest_small = (std::int64_t{1} << 61) - 1;
    static constexpr std::int64_t smallest_small = -largest_small - 1;

    constexpr Value() = default;  // The integer 0.
    TRIGLOT_INLINE static constexpr Value from_bits(std::uint64_t bits) { return Value(bits); }
    TRIGLOT_INLINE constexpr std::uint64_t bits() const { return bits_; }

    // Identity, as in Scheme's eq?.
    TRIGLOT_INLINE constexpr bool operator==(Value other) const { return bits_ == other.bits_; }

    // Constants.
    TRIGLOT_INLINE static constexpr Value boolean(bool truth) { return constant(truth ? 1 : 0); }
    TRIGLOT_INLINE static constexpr Value empty_list() { return constant(2); }
    static constexpr Value unspecified() { return constant(3); }  // Also "no value".
    static constexpr Value end_of_file() { return constant(4); }
    static constexpr Value absent() { return constant(5); }  // An optional argument that was not given.
    TRIGLOT_INLINE constexpr bool is_false() const { return *this == boolean(false); }
    constexpr bool is_boolean() const { return (bits_ | 0x100) == boolean(true).bits_; }
    TRIGLOT_INLINE constexpr bool is_empty_list() const { return *this == empty_list(); }
    constexpr bool is_unspecified() const { return *this == unspecified(); }

    // Markers, which the engine keeps in place of a value and never hands to a program.
    static constexpr Value unbound() { return constant(8); }
    static constexpr Value unassigned() { return constant(9); }
    static constexpr Value indirect() { return constant(10); }  // See Cell::indirection.
    static constexpr Value transfer() { return constant(11); }  // A primitive has redirected control.
    TRIGLOT_INLINE constexpr bool is_marker() const { return (bits_ | 0x300) == transfer().bits_; }
    TRIGLOT_INLINE constexpr bool is_unbound_or_indirect() const {
        return (bits_ | 0x200) == indirect().bits_;
    }

    static constexpr Value character(char32_t code) { return Value(std::uint64_t{code} << 8 | 0x0F); }
    constexpr bool is_character() const { return (bits_ & 0xFF) == 0x0F; }
    constexpr char32_t as_character() const { return static_cast<char32_t>(bits_ >> 8); }

    static constexpr bool fits_small(std::int64_t n) { return n >= smallest_small && n <= largest_small; }
    TRIGLOT_INLINE static constexpr Value small(std::int64_t n) {
        return Value(static_cast<std::uint64_t>(n) << 2);
    }
    TRIGLOT_INLINE constexpr bool is_small() const { return (bits_ & 3) == 0; }
    TRIGLOT_INLINE constexpr std::int64_t as_small() const { return static_cast<std::int64_t>(bits_) >> 2; }
    // Of a small integer that is known to be a size or an index. For any other, use to_size.
    TRIGLOT_INLINE constexpr std::size_t as_size() const { return static_cast<std::size_t>(as_small()); }

    // Adding the bias turns two exponent bits of every ordinary float into the tag, and rotating
    // brings them to the low end. If the result is not is_inline_float(), use Heap::make_float.
    TRIGLOT_INLINE static constexpr Value try_inline_float(double x) {
        return Value(std::rotl(std::bit_cast<std::uint64_t>(x) + float_bias, 4));
    }
    TRIGLOT_INLINE constexpr bool is_inline_float() const { return (bits_ & 3) == 2; }
    TRIGLOT_INLINE constexpr double as_inline_float() const {
        return std::bit_cast<double>(std::rotr(bits_, 4) - float_bias);
    }
    bool is_float() const { return is_inline_float() || is(Type::Float); }
    double as_float() const { return is_inline_float() ? as_inline_float() : std::bit_cast<double>(slot(0)); }

    // Pairs. To change one that already exists, use Heap::store.
    TRIGLOT_INLINE constexpr bool is_pair() const { return ((bits_ - pair_tag) & 7) == 0; }
    TRIGLOT_INLINE Value& car() const { return reinterpret_cast<Value*>(bits_ - pair_tag)[0]; }
    TRIGLOT_INLINE Value& cdr() const { return reinterpret_cast<Value*>(bits_ - pair_tag)[1]; }

    // Objects other than closures. To change a slot of one that already exists, use Heap::store.
    TRIGLOT_INLINE constexpr bool is_object() const { return ((bits_ - object_tag) & 7) == 0; }
    TRIGLOT_INLINE bool is(Type type) const { return is_object() && header().type() == type; }
    TRIGLOT_INLINE Header header() const { return {reinterpret_cast<Value*>(bits_ - object_tag)->bits_}; }
    TRIGLOT_INLINE std::size_t size() const { return header().words(); }
    TRIGLOT_INLINE Value* slots() const { return reinterpret_cast<Value*>(bits_ - object_tag) + 1; }
    TRIGLOT_INLINE Value& slot(std::size_t index) const { return slots()[index]; }
    std::byte* raw_bytes() const { return reinterpret_cast<std::byte*>(slots() + header().traced_words()); }

    TRIGLOT_INLINE constexpr bool is_closure() const { return ((bits_ - closure_tag) & 7) == 0; }
    TRIGLOT_INLINE Value* closure_slots() const { return reinterpret_cast<Value*>(bits_ - closure_tag) + 1; }
    bool is_procedure() const { return is_closure() || is(Type::Primitive) || is(Type::Continuation); }

    TRIGLOT_INLINE constexpr bool is_in_heap() const {
        return (bits_ & 1) != 0 && (bits_ & 7) != immediate_tag;
    }
    TRIGLOT_INLINE Value* address() const { return reinterpret_cast<Value*>(bits_ & ~std::uint64_t{7}); }

    // C++ data that outlives the value, disguised as a small integer.
    TRIGLOT_INLINE static Value pointer(const void* data) {
        return Value(reinterpret_cast<std::uintptr_t>(data));
    }
    template <class T>
    TRIGLOT_INLINE T* as_pointer() const {
        return reinterpret_cast<T*>(bits_);
    }

private:
    static constexpr std::uint64_t float_bias = std::uint64_t{5} << 59;

    TRIGLOT_INLINE explicit constexpr Value(std::uint64_t bits) : bits_(bits) {}
    TRIGLOT_INLINE static constexpr Value constant(std::uint64_t number) {
        return Value(number << 8 | immediate_tag);
    }

    std::uint64_t bits_ = 0;
};

}  // namespace triglot
