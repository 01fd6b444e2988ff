// Finding one string in another, and trimming.

#include "common/text/substring_search.hpp"
#include "common/text/utf8.hpp"
#include "scheme/primitives/sequences.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

bool matches_at(String pattern, String string, std::size_t at) {
    if (pattern.size() > string.size() - at) return false;
    std::size_t matched = 0;
    while (matched < pattern.size() && pattern[matched] == string[at + matched]) ++matched;
    count_work(matched);
    return matched == pattern.size();
}

// The first `length` characters of a string, from the last to the first.
struct Backwards {
    String string;
    std::size_t length;

    std::size_t size() const { return length; }
    char32_t operator[](std::size_t index) const { return string[length - 1 - index]; }
};

// Calls `is_enough` on the index of each match from `start` on, until it gives true. Gives that index.
template <class Text, class Visit>
std::optional<std::size_t> search(Text pattern, Text text, std::size_t start, Visit is_enough) {
    SubstringSearch searcher(pattern);
    count_work(pattern.size());
    for (std::size_t end = start; end <= text.size(); ++end) {
        if (end % 4096 == 4095) poll_limits();
        const bool is_match = pattern.size() == 0 || (end > start && searcher.ends_match(text[end - 1]));
        if (!is_match || !is_enough(end - pattern.size())) continue;
        count_work(end - start);
        return end - pattern.size();
    }
    count_work(text.size() - start);
    return std::nullopt;
}

template <class Text>
std::optional<std::size_t> first_match(Text pattern, Text text, std::size_t start = 0) {
    return search(pattern, text, start, [](std::size_t) { return true; });
}

template <bool Left, bool Right>
constexpr auto trim = [](Call& call, String string) {
    std::size_t begin = 0;
    std::size_t end = string.size();
    while (Left && begin < end && utf8::is_space(string[begin])) ++begin;
    while (Right && begin < end && utf8::is_space(string[end - 1])) --end;
    count_work(string.size());
    return string.substring(call.heap(), begin, end).value;
};

constexpr Primitive string_search_declarations[] = {
    primitive("string-search-forward pattern string start",
              "The index of the first match of pattern in string from start on, or #f.",
              [](Call& call, String pattern, String string, Bound start) {
                  const auto at =
                      first_match(pattern, string, range_of(call, string.size(), start, {}).begin);
                  return at ? from_size(*at) : Value::boolean(false);
              }),
    primitive("string-search-backward pattern string end",
              "The index just after the last match of pattern that ends by end, or #f.",
              [](Call& call, String pattern, String string, Bound end) {
                  const Backwards text{string, range_of(call, string.size(), {}, end).end};
                  const auto at = first_match(Backwards{pattern, pattern.size()}, text);
                  return at ? from_size(text.size() - *at) : Value::boolean(false);
              }),
    primitive("string-search-all pattern string", "A list of every index at which pattern occurs in string.",
              [](Call& call, String pattern, String string) {
                  ListBuilder matches(call.heap());
                  search(pattern, string, 0, [&](std::size_t at) {
                      matches.add(from_size(at));
                      return false;
                  });
                  return matches.finish();
              }),
    primitive("substring? pattern string", "Whether pattern occurs in string.",
              [](Call&, String pattern, String string) { return first_match(pattern, string).has_value(); }),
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
