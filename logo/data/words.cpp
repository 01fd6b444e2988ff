// Making words, and finding their text and their names.
#include <charconv>
#include <cmath>

#include "common/data/numbers/digits.hpp"
#include "common/limits/work.hpp"
#include "common/text/utf8.hpp"
#include "logo/data/types.hpp"

namespace triglot::logo {
namespace {

constexpr int significant_digits = 15;
constexpr std::size_t most_bytes = (std::size_t{1} << 31) - 1;
constexpr std::size_t most_small_digits = 18;
constexpr std::size_t worth_sharing = 48;  // A shorter part is copied, and lets a long word be collected.
constexpr std::size_t index_step = 32;     // In characters.

// In bytes, from the start of the text.
std::size_t start_of_index(const WordObject::Extent& extent) {
    const std::size_t used = std::size_t{extent.bytes} * (extent.marked != 0 ? 2 : 1);
    return (used + 3) / 4 * 4;
}

bool has_index(const WordObject::Extent& extent) {
    return extent.characters != extent.bytes && extent.characters > index_step;
}

std::span<std::uint32_t> index_of(WordObject owner) {
    return {reinterpret_cast<std::uint32_t*>(owner.data() + start_of_index(owner.extent())),
            owner.extent().characters / index_step + 1};
}

// Most words are never indexed, so the index is left blank until it is needed. Once it is filled in, its
// first entry is 0.
constexpr std::uint32_t blank_index = 1;

std::span<const std::uint32_t> filled_index_of(WordObject owner) {
    const std::span<std::uint32_t> index = index_of(owner);
    if (index[0] != blank_index) return index;
    std::size_t offset = 0;
    for (std::uint32_t& entry : index) {
        entry = static_cast<std::uint32_t>(offset);
        offset += utf8::offset_of(owner.text().substr(offset), index_step);
    }
    return index;
}

WordObject allocate_word(Heap& heap, WordObject::Extent extent, Span span, Value owner, std::size_t room) {
    const std::size_t words = WordObject::slot_count + (sizeof extent + room + 7) / 8;
    const WordObject word{heap.make_unfilled(Header::of(word_type, words, WordObject::slot_count))};
    word.value.slot(WordObject::folded_slot) = Value();
    word.value.slot(WordObject::span_slot) = span_to_value(span);
    word.value.slot(WordObject::number_slot) = Value::absent();
    word.value.slot(WordObject::owner_slot) = owner;
    word.extent() = extent;
    return word;
}

// The caller fills in the text, and the marks if there are any.
WordObject blank_word(Heap& heap, std::size_t bytes, std::size_t characters, bool marked, Span span = {}) {
    if (bytes > most_bytes) throw Error(ErrorKind::TooLarge, "A word cannot be longer than 2 GiB.");
    const WordObject::Extent extent = {0, static_cast<std::uint32_t>(bytes),
                                       static_cast<std::uint32_t>(characters), 0, marked ? 1U : 0U};
    const std::size_t entries = has_index(extent) ? characters / index_step + 1 : 0;
    const std::size_t room = start_of_index(extent) + entries * sizeof(std::uint32_t);
    if (room > 4096) heap.check_room(room);
    const WordObject word = allocate_word(heap, extent, span, Value(), room);
    if (entries != 0) index_of(word)[0] = blank_index;
    return word;
}

// Whether any byte from `begin` to `end` has a mark, in a word that has some. A walk along the word asks at
// every step, so this looks at what is left out first, and then inwards from the cut.
bool keeps_a_mark(std::string_view marks, std::size_t begin, std::size_t end) {
    constexpr std::size_t nowhere = std::string_view::npos;
    const std::string_view kept = marks.substr(begin, end - begin);
    if (marks.find_first_not_of(mark::none, end) != nowhere)
        return kept.find_last_not_of(mark::none) != nowhere;
    return marks.substr(0, begin).find_first_not_of(mark::none) == nowhere ||
           kept.find_first_not_of(mark::none) != nowhere;
}

// The small integer that prints as exactly this text.
std::optional<Value> small_spelt(std::string_view text) {
    const bool negative = text.starts_with('-');
    const std::string_view digits = text.substr(negative ? 1 : 0);
    if (digits.empty() || digits.size() > most_small_digits) return std::nullopt;
    if (digits[0] == '0' && text.size() > 1) return std::nullopt;
    std::int64_t magnitude = 0;
    for (const char digit : digits) {
        if (digit < '0' || digit > '9') return std::nullopt;
        magnitude = magnitude * 10 + (digit - '0');
    }
    return Value::small(negative ? -magnitude : magnitude);
}

// A few words, all short and without marks, are joined on the stack. Digits then need no object at all.
std::optional<Value> join_short_words(Heap& heap, std::span<const Value> words) {
    std::array<char, 64> joined;
    std::size_t size = 0;
    for (const Value word : words) {
        if (word.is(Type::BigInteger)) return std::nullopt;
        const WordText part(word);
        if (!part.marks().empty() || part.text().size() > joined.size() - size) return std::nullopt;
        for (const char letter : part.text()) joined[size++] = letter;
    }
    const Value word = make_cheapest_word(heap, {joined.data(), size});
    // To join digits into a small number is arithmetic.
    if (WorkMeter::is_running() && is_word_object(word)) count_work(WordObject{word}.extent().characters);
    return word;
}

}  // namespace

void WordText::spell(Value number_or_boolean) {
    const Value value = number_or_boolean;
    char* const first = digits_.data();
    char* const last = first + digits_.size();
    if (value.is_small()) {
        text_ = {first, std::to_chars(first, last, value.as_small()).ptr};
    } else if (value.is_boolean()) {
        text_ = value.is_false() ? "false" : "true";
    } else if (value.is(Type::BigInteger)) {
        text_ = many_digits_ = numbers::integer_to_text(value);
    } else if (std::isnan(value.as_float())) {
        text_ = "nan";
    } else {
        text_ = {
            first,
            std::to_chars(first, last, value.as_float(), std::chars_format::general, significant_digits).ptr};
    }
    characters_ = text_.size();
}

std::size_t WordObject::offset_of(std::size_t character) const {
    const std::size_t characters = extent().characters;
    if (character <= index_step) return utf8::offset_of(text(), character);
    if (characters - character <= index_step) {
        std::size_t offset = text().size();
        for (std::size_t at = characters; at > character; --at) offset = utf8::previous(text(), offset);
        return offset;
    }
    const WordObject whole{owner()};
    const std::size_t wanted = extent().characters_before + character;
    const std::size_t known = filled_index_of(whole)[wanted / index_step];
    return known + utf8::offset_of(whole.text().substr(known), wanted % index_step) - extent().offset;
}

Value make_word(Heap& heap, std::string_view text, Span span, std::string_view marks) {
    std::size_t characters = 0;
    for (const char byte : text) characters += utf8::is_continuation(byte) ? 0 : 1;
    const bool marked = marks.find_first_not_of(mark::none) != std::string_view::npos;
    const WordObject word = blank_word(heap, text.size(), characters, marked, span);
    text.copy(word.data(), text.size());
    if (marked) marks.copy(word.data() + text.size(), text.size());
    return word.value;
}

Value make_cheapest_word(Heap& heap, std::string_view text, Span span, std::string_view marks) {
    if (marks.empty() || marks[0] == mark::none) {
        if (const auto number = small_spelt(text)) return *number;
    }
    if (text == "true" || text == "false") return Value::boolean(text == "true");
    return make_word(heap, text, span, marks);
}

Value part_of_word(Heap& heap, Value word, const WordText& text, std::size_t begin, std::size_t end) {
    const std::string_view whole = text.text();
    const std::string_view part = whole.substr(begin, end - begin);
    const std::string_view marks = text.marks();
    if (part.size() < worth_sharing || !is_word_object(word))
        return make_cheapest_word(heap, part, {}, marks.empty() ? marks : marks.substr(begin, part.size()));

    const std::size_t skipped = utf8::count(whole.substr(0, begin));
    WordObject::Extent extent = WordObject{word}.extent();
    extent.offset += static_cast<std::uint32_t>(begin);
    extent.bytes = static_cast<std::uint32_t>(part.size());
    extent.characters -= static_cast<std::uint32_t>(skipped + utf8::count(whole.substr(end)));
    extent.characters_before = (extent.characters_before + skipped) & most_bytes;
    extent.marked = !marks.empty() && keeps_a_mark(marks, begin, end) ? 1 : 0;
    return allocate_word(heap, extent, {}, WordObject{word}.owner(), 0).value;
}

Value join_words(Heap& heap, std::span<const Value> words) {
    if (words.size() == 2 && is_empty(words[0]) && words[1].is_small()) return words[1];
    if (const auto joined = join_short_words(heap, words)) return *joined;

    std::size_t bytes = 0, characters = 0;
    bool marked = false;
    for (const Value word : words) {
        const WordText part(word);
        bytes += part.text().size();
        characters += part.characters();
        marked = marked || !part.marks().empty();
    }
    const WordObject joined = blank_word(heap, bytes, characters, marked);
    count_work(characters);
    char* next = joined.data();
    if (marked) std::memset(next + bytes, mark::none, bytes);
    for (const Value word : words) {
        const WordText part(word);
        if (marked) part.marks().copy(next + bytes, part.marks().size());
        next += part.text().copy(next, part.text().size());
    }
    return joined.value;
}

Value characters_of(const Call& call, Value word) {
    const WordText text(word);
    call.heap().check_room(text.characters(), 2 * sizeof(Value));
    count_work(text.characters());
    ListBuilder characters(call.heap());
    for (std::size_t end = 0; end < text.text().size();) {
        const std::size_t begin = end;
        utf8::decode(text.text(), end);
        characters.add(part_of_word(call.heap(), word, text, begin, end));
    }
    return characters.finish();
}

Symbol fold_name(Heap& heap, std::string_view text) {
    const auto is_folded = [](char byte) { return (byte & 0x80) == 0 && (byte < 'A' || byte > 'Z'); };
    if (std::all_of(text.begin(), text.end(), is_folded)) return heap.intern(text);
    // Letter for letter, so that a name such as größe keeps its spelling.
    std::string folded;
    for (std::size_t offset = 0; offset < text.size();)
        utf8::append(folded, utf8::fold_case(utf8::decode(text, offset)));
    return heap.intern(folded);
}

Symbol remember_folded_name(Heap& heap, Value word) {
    const Symbol name = fold_name(heap, WordText(word).text());
    if (is_word_object(word)) heap.set_slot(word, WordObject::folded_slot, name.value());
    return name;
}

}  // namespace triglot::logo
