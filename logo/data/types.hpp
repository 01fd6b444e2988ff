// Logo's data, as the engine's values.
//
//   a word    is a word object, a number, or a boolean, which acts as the word true or false
//   a list    is the empty list, or a pair whose cdr is a list
//   an array  is an object with two slots of its own, and then its members
//
// The forms of a word are interchangeable: 42 and a word object that spells 42 behave alike, so whatever
// makes a word may pick the cheapest. "No value" is Value::unspecified().
#pragma once

#include <array>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

#include "common/data/values/cycle_check.hpp"
#include "common/eval/primitive.hpp"

namespace triglot::logo {

inline constexpr Type word_type = language_type(0);
inline constexpr Type array_type = language_type(1);
inline constexpr int first_free_type = 2;  // For language_type(), in the rest of Logo.

// A delimiter that is typed after a backslash or between bars is an ordinary letter: "|a+b| is one word
// even when it is run. The bars are not part of the text, so the word remembers them as marks: a string of
// these, one for each byte of its text, or an empty string if no byte has one.
namespace mark {
inline constexpr char none = 0, backslashed = 1, barred = 2;
}

// A view of a word object.
//
// Programs walk along a word with `butfirst`, and copying the rest each time would take quadratic time. A
// word's text never changes, so a long part of a word shares it instead. The `butfirst` of a word of 1000
// letters is a small object that says "999 bytes from offset 1" and points to its owner, the word that
// holds the text.
//
// In UTF-8 a character takes from one to four bytes, so finding the 900th would mean reading 899. A long word
// that is not ASCII therefore has an index: the offset of every 32nd character.
struct WordObject {
    enum Slot : std::uint8_t {
        folded_slot,  // The name that it stands for, once folded_name has been asked.
        span_slot,    // Where it was read, so that an error in a list that is run later has a place.
        number_slot,  // The number that it spells, or false if none; Value::absent() until that is known.
        owner_slot,   // Value() if it holds its own text.
        slot_count,
    };

    // Raw bytes follow the slots: first this, and then the text, any marks and any index, unless it has an
    // owner.
    struct Extent {
        std::uint32_t offset;  // In the owner's text.
        std::uint32_t bytes;
        std::uint32_t characters;
        std::uint32_t characters_before : 31;  // Those that `offset` passes over.
        std::uint32_t marked : 1;
    };

    Value value;

    Extent& extent() const { return *reinterpret_cast<Extent*>(value.slots() + slot_count); }
    Value owner() const { return value.slot(owner_slot) == Value() ? value : value.slot(owner_slot); }
    char* data() const {
        return reinterpret_cast<char*>(&WordObject{owner()}.extent() + 1) + extent().offset;
    }
    std::string_view text() const { return {data(), extent().bytes}; }
    std::string_view marks() const {
        if (extent().marked == 0) return "";
        return {data() + WordObject{owner()}.extent().bytes, extent().bytes};
    }
    std::size_t offset_of(std::size_t character) const;  // As for WordText.
};

inline bool is_word_object(Value value) { return value.is(word_type); }
// A number in the engine's form. See is_numeric for words that spell one.
inline bool is_plain_number(Value value) {
    return value.is_small() || value.is_float() || value.is(Type::BigInteger);
}
inline bool is_word(Value value) {
    return is_word_object(value) || is_plain_number(value) || value.is_boolean();
}
inline bool is_list(Value value) { return value.is_pair() || value.is_empty_list(); }
inline bool is_array(Value value) { return value.is(array_type); }
inline bool is_empty(Value value) {
    return value.is_empty_list() || (is_word_object(value) && WordObject{value}.extent().bytes == 0);
}

// The characters of a word in any form, as UTF-8. Out of date after a collection.
class WordText {
public:
    explicit WordText(Value word) : word_(word) {
        if (!is_word_object(word)) {
            spell(word);
            return;
        }
        const WordObject object{word};
        text_ = object.text();
        marks_ = object.marks();
        characters_ = object.extent().characters;
    }
    WordText(const WordText&) = delete;
    WordText& operator=(const WordText&) = delete;

    std::string_view text() const { return text_; }
    std::string_view marks() const { return marks_; }
    std::size_t characters() const { return characters_; }
    // In bytes. `character` may be characters().
    std::size_t offset_of(std::size_t character) const {
        return characters_ == text_.size() ? character : WordObject{word_}.offset_of(character);
    }

private:
    void spell(Value number_or_boolean);

    Value word_;
    std::string_view text_;
    std::string_view marks_;
    std::size_t characters_ = 0;
    std::array<char, 32> digits_;
    std::string many_digits_;
};

inline std::string text_of(Value word) { return std::string(WordText(word).text()); }

// Always a word object. `text` is valid UTF-8.
Value make_word(Heap& heap, std::string_view text, Span span = {}, std::string_view marks = {});
// A small integer or a boolean if one prints as `text`, and otherwise a word object.
Value make_cheapest_word(Heap& heap, std::string_view text, Span span = {}, std::string_view marks = {});
// The bytes from `begin` to `end` of a word whose text is `text`.
Value part_of_word(Heap& heap, Value word, const WordText& text, std::size_t begin, std::size_t end);
// All of `words`, end to end.
Value join_words(Heap& heap, std::span<const Value> words);

// A list of a word's characters, each as a word.
Value characters_of(const Call& call, Value word);

// Where a word was read. Unknown for any other value.
inline Span span_of(Value value) {
    return is_word_object(value) ? value_to_span(value.slot(WordObject::span_slot)) : Span();
}

// Names ignore case, so FD, Fd and fd are all folded to the symbol fd. A word object remembers its name.
Symbol fold_name(Heap& heap, std::string_view text);
Symbol remember_folded_name(Heap& heap, Value word);
inline Symbol folded_name(Heap& heap, Value word) {
    if (is_word_object(word) && word.slot(WordObject::folded_slot) != Value()) {
        return Symbol(word.slot(WordObject::folded_slot));
    }
    return remember_folded_name(heap, word);
}

bool is_numeric(Value value);                             // A number, or a word that spells one.
std::optional<Value> number_of(Heap& heap, Value value);  // In the engine's form.
std::optional<bool> truth_of(Value value);                // Of the words true and false, in any case.

// A view of an array. Its origin is the index of its first member.
struct Array {
    enum Slot : std::uint8_t {
        origin_slot,
        rank_slot,  // False until it is given one: see containment.hpp.
        slot_count,
    };

    Value value;

    std::int64_t origin() const { return value.slot(origin_slot).as_small(); }
    std::size_t size() const { return value.size() - slot_count; }
    std::span<Value> items() const { return {value.slots() + slot_count, size()}; }
};

Array make_array(Heap& heap, std::size_t size, std::int64_t origin = 1);  // Of empty lists.

// Builds a new list from front to back, within one primitive.
class ListBuilder {
public:
    explicit ListBuilder(Heap& heap) : heap_(&heap) {}

    void add(Value item) {
        const Value pair = heap_->cons(item, Value::empty_list());
        (first_.is_pair() ? last_.cdr() : first_) = pair;
        last_ = pair;
    }
    bool empty() const { return !first_.is_pair(); }
    Value finish(Value tail = Value::empty_list()) {
        (first_.is_pair() ? last_.cdr() : first_) = tail;
        return first_;
    }

private:
    Heap* heap_;
    Value first_ = Value::empty_list();
    Value last_;
};

// The number of members. A circular list is the calling primitive's error.
std::size_t list_length(const Call& call, Value list);

// Parameter types for primitives.

struct Word {
    Value value;
};
struct Name {  // A word, folded.
    Symbol symbol;
};
struct List {
    Value value;
};
struct WordOrList {
    Value value;
};
struct Number {  // In the engine's form.
    Value value;
};
struct Integer {  // Exact, and of any size. 2.0 is taken as 2.
    Value value;
};
struct Real {
    double value;
};
struct Whole {  // A small integer.
    std::int64_t value;
};
struct Truth {
    bool value;
};

// These convert a value that is not a parameter in the same way, and raise the same errors.
Value convert_to_number(const Call& call, Value value);
inline Value to_number(const Call& call, Value value) {
    return value.is_small() || value.is_inline_float() ? value : convert_to_number(call, value);
}
Value to_integer(const Call& call, Value value);
double convert_to_real(const Call& call, Value value);
inline double to_real(const Call& call, Value value) {
    if (value.is_small()) return static_cast<double>(value.as_small());
    return value.is_inline_float() ? value.as_inline_float() : convert_to_real(call, value);
}
std::int64_t convert_to_whole(const Call& call, Value value);
inline std::int64_t to_whole(const Call& call, Value value) {
    return value.is_small() ? value.as_small() : convert_to_whole(call, value);
}
// An integer if `x` is whole and small, so that it can serve as an index at full speed.
Value from_real(Heap& heap, double x);

}  // namespace triglot::logo

namespace triglot {

template <>
struct Argument<logo::Word> : ViewArgument<logo::Word> {
    static constexpr std::string_view expected = "a word";
    static bool accepts(Value value) { return logo::is_word(value); }
};

template <>
struct Argument<logo::Name> : Argument<logo::Word> {
    static logo::Name convert(Call& call, Value value) { return {logo::folded_name(call.heap(), value)}; }
};

template <>
struct Argument<logo::List> : ViewArgument<logo::List> {
    static constexpr std::string_view expected = "a list";
    static bool accepts(Value value) { return logo::is_list(value); }
};

template <>
struct Argument<logo::WordOrList> : ViewArgument<logo::WordOrList> {
    static constexpr std::string_view expected = "a word or a list";
    static bool accepts(Value value) { return logo::is_list(value) || logo::is_word(value); }
};

template <>
struct Argument<logo::Array> : ViewArgument<logo::Array> {
    static constexpr std::string_view expected = "an array";
    static bool accepts(Value value) { return logo::is_array(value); }
};

template <>
struct Argument<logo::Number> {
    static constexpr std::string_view expected = "a number";
    static bool accepts(Value value) {
        return value.is_small() || value.is_inline_float() || logo::is_numeric(value);
    }
    static logo::Number convert(Call& call, Value value) { return {logo::to_number(call, value)}; }
};

template <>
struct Argument<logo::Real> : Argument<logo::Number> {
    static logo::Real convert(Call& call, Value value) { return {logo::to_real(call, value)}; }
};

template <>
struct Argument<logo::Integer> : Argument<logo::Number> {
    static constexpr std::string_view expected = "a whole number";
    static logo::Integer convert(Call& call, Value value) { return {logo::to_integer(call, value)}; }
};

template <>
struct Argument<logo::Whole> : Argument<logo::Integer> {
    static logo::Whole convert(Call& call, Value value) { return {logo::to_whole(call, value)}; }
};

template <>
struct Argument<logo::Truth> {
    static constexpr std::string_view expected = "true or false";
    static bool accepts(Value value) { return logo::truth_of(value).has_value(); }
    static logo::Truth convert(Call& /*call*/, Value value) { return {logo::truth_of(value) == true}; }
};

}  // namespace triglot
