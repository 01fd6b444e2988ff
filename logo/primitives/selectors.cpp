// Primitives that take words, lists and arrays apart.
#include <algorithm>
#include <unordered_map>

#include "common/data/numbers/random.hpp"
#include "common/limits/work.hpp"
#include "logo/data/equality.hpp"
#include "logo/primitives/context.hpp"
#include "logo/primitives/members.hpp"
#include "logo/primitives/tables.hpp"

namespace triglot::logo {
namespace {

void require_members(const Call& call, Value thing) {
    if (is_empty(thing) || is_array(thing)) call.wrong_type(thing, "a word or a list that is not empty");
}

// The characters of a word from `begin` up to `end`.
Value characters_between(const Call& call, Value word, const WordText& text, std::size_t begin,
                         std::size_t end) {
    return part_of_word(call.heap(), word, text, text.offset_of(begin), text.offset_of(end));
}

// Programs take numbers apart so often that it pays to do so without spelling them.
bool has_several_digits(Value thing) { return thing.is_small() && thing.as_small() >= 10; }

std::int64_t place_of_first_digit(std::int64_t number) {
    std::int64_t place = 1;
    for (const std::int64_t tenth = number / 10; place <= tenth;) place *= 10;
    return place;
}

Value first(const Call& call, Value thing) {
    if (thing.is_pair()) return thing.car();
    if (has_several_digits(thing))
        return Value::small(thing.as_small() / place_of_first_digit(thing.as_small()));
    if (is_array(thing)) return Value::small(Array{thing}.origin());
    require_members(call, thing);
    return characters_between(call, thing, WordText(thing), 0, 1);
}

Value butfirst(const Call& call, Value thing) {
    if (thing.is_pair()) return thing.cdr();
    if (has_several_digits(thing)) {
        const std::int64_t place = place_of_first_digit(thing.as_small());
        const std::int64_t rest = thing.as_small() % place;
        if (rest >= place / 10) return Value::small(rest);  // Otherwise it starts with a zero.
    }
    require_members(call, thing);
    const WordText text(thing);
    return characters_between(call, thing, text, 1, text.characters());
}

Value last(const Call& call, Value thing) {
    if (has_several_digits(thing)) return Value::small(thing.as_small() % 10);
    require_members(call, thing);
    if (!thing.is_pair()) {
        const WordText text(thing);
        return characters_between(call, thing, text, text.characters() - 1, text.characters());
    }
    for (std::size_t count = list_length(call, thing); count > 1; --count) thing = thing.cdr();
    return thing.car();
}

Value butlast(const Call& call, Value thing) {
    if (has_several_digits(thing)) return Value::small(thing.as_small() / 10);
    require_members(call, thing);
    if (!thing.is_pair()) {
        const WordText text(thing);
        return characters_between(call, thing, text, 0, text.characters() - 1);
    }
    ListBuilder shorter(call.heap());
    for (Value rest = members_of(call, thing); rest.cdr().is_pair(); rest = rest.cdr())
        shorter.add(rest.car());
    return shorter.finish();
}

[[noreturn]] void no_such_item(const Call& call, Value index, Value thing, std::size_t count) {
    if (count == 0) require_members(call, thing);
    call.out_of_range(index, "an index from 1 to " + std::to_string(count));
}

Value item(const Call& call, Value index, Value thing) {
    if (is_array(thing)) return array_member(call, thing, index);
    const auto offset = to_size(to_whole(call, index) - 1);
    if (!is_list(thing)) {
        const Value word = context_of(call).spelt_once(thing);
        const WordText text(word);
        if (offset >= text.characters()) no_such_item(call, index, thing, text.characters());
        return characters_between(call, word, text, offset, offset + 1);
    }
    Value rest = static_cast<std::int64_t>(offset) < 0 ? Value::empty_list() : thing;
    for (std::size_t step = 1; step <= offset && rest.is_pair(); ++step) {
        if (step % 65536 == 0) poll_limits();  // The list may be circular.
        rest = rest.cdr();
    }
    if (!rest.is_pair()) no_such_item(call, index, thing, list_length(call, thing));
    count_work(offset);
    return rest.car();
}

Value select_from_each(const Call& call, Value list, Value (*select)(const Call&, Value)) {
    ListBuilder selected(call.heap());
    for (Value rest = members_of(call, list); rest.is_pair(); rest = rest.cdr())
        selected.add(select(call, rest.car()));
    return selected.finish();
}

Value without_duplicates(Call& call, Value list) {
    std::vector<Value> members = to_vector(list);
    std::unordered_multimap<std::size_t, Value> kept_by_hash;
    Value kept = Value::empty_list();
    for (; !members.empty(); members.pop_back()) {
        poll_limits();
        const Value member = members.back();
        const std::size_t hash = hash_for_equal(call, member);
        const auto [first, last] = kept_by_hash.equal_range(hash);
        if (std::any_of(first, last, [&](const auto& later) { return equal(call, member, later.second); }))
            continue;
        kept_by_hash.emplace(hash, member);
        kept = call.heap().cons(member, kept);
    }
    return kept;
}

constexpr Primitive selector_declarations[] = {
    primitive("first thing",
              "The first member of a list, the first character of a word, or an array's origin.",
              [](Call& call, Value thing) -> Value { return first(call, thing); })
        .inlined(Intrinsic::Car),
    primitive("butfirst|bf thing", "A list or a word without its first member.",
              [](Call& call, Value thing) -> Value { return butfirst(call, thing); })
        .inlined(Intrinsic::Cdr),
    primitive("last thing", "The last member of a list, or the last character of a word.",
              [](Call& call, Value thing) -> Value { return last(call, thing); }),
    primitive("butlast|bl thing", "A list or a word without its last member.",
              [](Call& call, Value thing) -> Value { return butlast(call, thing); }),
    primitive("firsts list", "A list of the first of each member.",
              [](Call& call, List list) -> Value { return select_from_each(call, list.value, first); }),
    primitive("butfirsts|bfs list", "A list of the butfirst of each member.",
              [](Call& call, List list) -> Value { return select_from_each(call, list.value, butfirst); }),
    primitive("item index thing",
              "The member of a word, list or array at an index. Words and lists start at 1.",
              [](Call& call, Value index, Value thing) -> Value { return item(call, index, thing); }),
    primitive("mditem indexes array", "The member of an array of arrays, with one index for each dimension.",
              [](Call& call, List indexes, Value thing) -> Value {
                  for (Value rest = members_of(call, indexes.value); rest.is_pair(); rest = rest.cdr()) {
                      thing = item(call, rest.car(), thing);
                  }
                  return thing;
              }),
    primitive(
        "pick thing", "A member of a word, list or array, chosen at random.",
        [](Call& call, Value thing) -> Value {
            numbers::Random& random = context_of(call).random();
            if (is_array(thing) && Array{thing}.size() > 0)
                return Array{thing}.items()[static_cast<std::size_t>(random.below(Array{thing}.size()))];
            require_members(call, thing);
            const std::size_t count =
                is_list(thing) ? list_length(call, thing) : WordText(thing).characters();
            return item(call, Value::small(static_cast<std::int64_t>(random.below(count)) + 1), thing);
        }),
    primitive("remove thing whole", "A list or a word without the members that equal thing.",
              [](Call& call, Value thing, WordOrList whole) -> Value {
                  ListBuilder kept(call.heap());
                  for (Value rest = members_of(call, whole.value); rest.is_pair(); rest = rest.cdr()) {
                      if (!equal(call, thing, rest.car())) kept.add(rest.car());
                  }
                  return like(call, whole.value, kept.finish());
              }),
    primitive("remdup whole", "A list or a word with only the last of any members that are equal.",
              [](Call& call, WordOrList whole) -> Value {
                  return like(call, whole.value, without_duplicates(call, members_of(call, whole.value)));
              }),
};

}  // namespace

Primitives selector_primitives() { return selector_declarations; }

}  // namespace triglot::logo
