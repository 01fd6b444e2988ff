#include "scheme/data/types.hpp"

#include <algorithm>
#include <cstring>

#include "common/limits/work.hpp"
#include "common/text/utf8.hpp"

namespace triglot::scheme {
namespace {

Value make_wide_text(Heap& heap, std::size_t size) {
    heap.check_room(size, sizeof(char32_t));
    return heap.make_raw_object(wide_text_type, {}, size * sizeof(char32_t));
}

bool needs_width(std::u32string_view characters) {
    return std::ranges::any_of(characters, [](char32_t code) { return code > String::largest_narrow; });
}

// How many characters a comparison must look at.
[[gnu::noinline]] std::size_t up_to_first_difference(String one, String other) {
    const std::size_t shorter = std::min(one.size(), other.size());
    std::size_t same = 0;
    while (same < shorter && one[same] == other[same]) ++same;
    return std::min(same + 1, shorter);
}

}  // namespace

String String::allocate(Heap& heap, std::size_t size, bool wide) {
    const Value text = wide ? make_wide_text(heap, size) : Value::boolean(false);
    return {heap.make_raw_object(string_type, {from_size(size), text}, wide ? 0 : size)};
}

void String::widen(Heap& heap) const {
    if (is_wide()) return;
    heap.set_slot(value, WideSlot, make_wide_text(heap, size()));
    std::copy_n(narrow(), size(), wide());
}

void String::copy(Heap& heap, std::size_t at, String from, std::size_t begin, std::size_t end) const {
    const std::size_t count = end - begin;
    if (!from.is_wide()) {
        if (is_wide()) {
            std::copy_n(from.narrow() + begin, count, wide() + at);
        } else {
            std::memmove(narrow() + at, from.narrow() + begin, count);
        }
    } else if (is_wide() || needs_width({from.wide() + begin, count})) {
        widen(heap);
        std::memmove(wide() + at, from.wide() + begin, count * sizeof(char32_t));
    } else {
        std::copy_n(from.wide() + begin, count, narrow() + at);
    }
}

String String::substring(Heap& heap, std::size_t begin, std::size_t end) const {
    const String part = allocate(heap, end - begin, is_wide() && needs_width({wide() + begin, end - begin}));
    part.copy(heap, 0, *this, begin, end);
    return part;
}

int String::compare(String other) const {
    if (WorkMeter::is_running()) count_work(up_to_first_difference(*this, other));
    const std::size_t shorter = std::min(size(), other.size());
    if (!is_wide() && !other.is_wide()) {
        if (const int order = std::memcmp(narrow(), other.narrow(), shorter); order != 0) return order;
    } else {
        for (std::size_t index = 0; index < shorter; ++index) {
            if ((*this)[index] != other[index]) return (*this)[index] < other[index] ? -1 : 1;
        }
    }
    return int{size() > shorter} - int{other.size() > shorter};
}

void String::append_utf8_to(std::string& text, std::size_t begin, std::size_t end) const {
    if (!is_wide()) {
        const std::string_view bytes(reinterpret_cast<const char*>(narrow()) + begin, end - begin);
        if (utf8::is_ascii(bytes)) {
            text += bytes;
            return;
        }
    }
    for (std::size_t index = begin; index < end; ++index) utf8::append(text, (*this)[index]);
}

std::string String::utf8() const {
    std::string text;
    append_utf8_to(text, 0, size());
    return text;
}

Value make_string(Heap& heap, std::string_view text) {
    if (!utf8::is_ascii(text)) {
        heap.check_room(text.size(), sizeof(char32_t));
        return make_string(heap, utf8::decode(text));
    }
    const String string = String::allocate(heap, text.size(), false);
    std::ranges::copy(text, reinterpret_cast<char*>(string.narrow()));
    return string.value;
}

Value make_string(Heap& heap, std::u32string_view characters) {
    const String string = String::allocate(heap, characters.size(), needs_width(characters));
    if (string.is_wide()) {
        std::ranges::copy(characters, string.wide());
    } else {
        std::ranges::copy(characters, string.narrow());
    }
    return string.value;
}

Bytevector Bytevector::allocate(Heap& heap, std::size_t size) {
    return {heap.make_raw_object(bytevector_type, {from_size(size)}, size)};
}

Value make_bytevector(Heap& heap, std::string_view bytes) {
    const Bytevector bytevector = Bytevector::allocate(heap, bytes.size());
    std::ranges::copy(bytes, reinterpret_cast<char*>(bytevector.data()));
    return bytevector.value;
}

}  // namespace triglot::scheme
