// Finding one string in another, and trimming.

#include "common/text/utf8.hpp"
#include "scheme/primitives/sequences.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

bool matches_at(String pattern, String string, std::size_t at) {
    if (pattern.size() > string.size() - at) return false;
    for (std::size_t index = 0; index < pattern.size(); ++index) {
        if (pattern[index] != string[at + index]) return false;
    }
    return true;
}

// The index of the first match at or after `start`, or #f.
Value search(Call& call, String pattern, String string, std::size_t start) {
    for (std::size_t at = start; at + pattern.size() <= string.size(); ++at) {
        call.poll();
        if (matches_at(pattern, string, at)) return from_size(at);
    }
    return Value::boolean(false);
}

template <bool Left, bool Right>
constexpr auto trim = [](Call& call, String string) {
    std::size_t begin = 0;
    std::size_t end = string.size();
    while (Left && begin < end && utf8::is_space(string[begin])) ++begin;
    while (Right && begin < end && utf8::is_space(string[end - 1])) --end;
    return string.substring(call.heap(), begin, end).value;
};

constexpr Primitive string_search_declarations[] = {
    primitive("string-search-forward pattern string start",
              "The index of the first match of pattern in string from start on, or #f.",
              [](Call& call, String pattern, String string, Bound start) {
                  return search(call, pattern, string, range_of(call, string.size(), start, {}).begin);
              }),
    primitive("string-search-backward pattern string end",
              "The index just after the last match of pattern that ends by end, or #f.",
              [](Call& call, String pattern, String string, Bound end) {
                  for (std::size_t next = range_of(call, string.size(), {}, end).end + 1;
                       next-- > pattern.size();) {
                      call.poll();
                      if (matches_at(pattern, string, next - pattern.size())) return from_size(next);
                  }
                  return Value::boolean(false);
              }),
    primitive("string-search-all pattern string", "A list of every index at which pattern occurs in string.",
              [](Call& call, String pattern, String string) {
                  ListBuilder matches(call.heap());
                  for (Value at = search(call, pattern, string, 0); at.is_small();
                       at = search(call, pattern, string, Index{at} + 1)) {
                      matches.add(at);
                  }
                  return matches.finish();
              }),
    primitive("substring? pattern string", "Whether pattern occurs in string.",
              [](Call& call, String pattern, String string) {
                  return search(call, pattern, string, 0).is_small();
              }),
    primitive("string-prefix? prefix string", "Whether string starts with prefix.",
              [](Call&, String prefix, String string) { return matches_at(prefix, string, 0); }),
    primitive("string-suffix? suffix string", "Whether string ends with suffix.",
              [](Call&, String suffix, String string) {
                  return suffix.size() <= string.size() &&
                         matches_at(suffix, string, string.size() - suffix.size());
              }),
    primitive("string-trim string", "A copy of string without white space at either end.", trim<true, true>),
    primitive("string-trim-left string", "A copy of string without white space at its start.",
              trim<true, false>),
    primitive("string-trim-right string", "A copy of string without white space at its end.",
              trim<false, true>),
};

}  // namespace

Primitives string_search_primitives() { return string_search_declarations; }

}  // namespace triglot::scheme
