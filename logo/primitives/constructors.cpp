// Primitives that make words, lists and arrays.
#include "common/limits/work.hpp"
#include "logo/primitives/context.hpp"
#include "logo/primitives/members.hpp"
#include "logo/primitives/tables.hpp"

namespace triglot::logo {
namespace {

// Programs put digits together so often that it pays to do so without spelling them.
std::optional<Value> join_digits(Value front, Value back) {
    constexpr std::int64_t nine_digits = 1'000'000'000;
    if (!front.is_small() || front.as_small() <= 0 || front.as_small() >= nine_digits) return std::nullopt;
    if (!back.is_small() || back.as_small() < 0 || back.as_small() >= nine_digits) return std::nullopt;
    std::int64_t place = 10;
    while (place <= back.as_small()) place *= 10;
    return Value::small(front.as_small() * place + back.as_small());
}

Value join(const Call& call, std::span<const Value> words) {
    if (const auto number = words.size() == 2 ? join_digits(words[0], words[1]) : std::nullopt)
        return *number;
    for (const Value word : words) {
        if (!is_word(word)) call.wrong_type(word, Argument<Word>::expected);
    }
    return join_words(call.heap(), words);
}

Value join(const Call& call, Value first, Value second) { return join(call, std::array{first, second}); }

Value one_character(const Call& call, Value thing) {
    if (!is_word(thing) || WordText(thing).characters() != 1) {
        call.wrong_type(thing, "one character, because the other input is a word");
    }
    return thing;
}

std::size_t array_size(const Call& call, Value size) {
    const std::int64_t count = to_whole(call, size);
    if (count < 0) call.out_of_range(size, "a size that is not negative");
    return to_size(count);
}

std::int64_t origin_or_one(std::optional<Whole> origin) { return origin ? origin->value : 1; }

// One level at a time, so that any number of dimensions is safe.
Value make_nested_arrays(const Call& call, Value sizes, std::int64_t origin) {
    if (sizes.is_empty_list()) call.out_of_range(sizes, "a list of at least one size");
    std::vector<std::size_t> counts;
    std::size_t arrays = 1;
    for (const Value size : to_vector(members_of(call, sizes))) {
        counts.push_back(array_size(call, size));
        call.heap().check_room(counts.back(), sizeof(Value));
        call.heap().check_room(arrays, (counts.back() + 2) * sizeof(Value));
        arrays *= counts.back();
    }
    Value whole;
    std::vector<Value*> places = {&whole};
    for (std::size_t level = 0; level < counts.size(); ++level) {
        std::vector<Value*> next_places;
        for (Value* place : places) {
            const Array array = make_array(call.heap(), counts[level], origin);
            *place = array.value;
            if (level + 1 == counts.size()) continue;
            for (Value& item : array.items()) next_places.push_back(&item);
        }
        places = std::move(next_places);
    }
    return whole;
}

constexpr Primitive constructor_declarations[] = {
    primitive("word words", "The words joined into one.",
              [](Call& call, Rest words) -> Value { return join(call, words); })
        .usually(2),
    primitive("list things", "A list of the inputs.",
              [](Call& call, Rest things) -> Value { return call.heap().make_list(things); })
        .usually(2),
    primitive("sentence|se things",
              "A list of the inputs, with the members of each list in place of that list.",
              [](Call& call, Rest things) -> Value {
                  ListBuilder sentence(call.heap());
                  for (const Value& thing : things) {
                      if (!is_list(thing)) {
                          sentence.add(thing);
                      } else if (&thing == &things.back()) {
                          return sentence.finish(thing);
                      } else {
                          add_all(call, sentence, thing);
                      }
                  }
                  return sentence.finish();
              })
        .usually(2),
    primitive("fput thing list", "The list with thing put first. Also puts a character before a word.",
              [](Call& call, Value thing, WordOrList list) -> Value {
                  if (is_list(list.value)) return call.heap().cons(thing, list.value);
                  return join(call, one_character(call, thing), list.value);
              })
        .inlined(Intrinsic::ConsOntoList),
    primitive("lput thing list", "The list with thing put last. Also puts a character after a word.",
              [](Call& call, Value thing, WordOrList list) -> Value {
                  if (is_list(list.value)) return with_last(call, list.value, thing);
                  return join(call, list.value, one_character(call, thing));
              }),
    primitive("combine thing whole", "Puts thing first in a list, as fput does, or in a word, as word does.",
              [](Call& call, Value thing, WordOrList whole) -> Value {
                  return is_list(whole.value) ? call.heap().cons(thing, whole.value)
                                              : join(call, thing, whole.value);
              })
        .inlined(Intrinsic::ConsOntoList),
    primitive("reverse thing tail", "A list or a word backwards, followed by the tail if one is given.",
              [](Call& call, WordOrList thing, std::optional<WordOrList> tail) -> Value {
                  const Value model = tail ? tail->value : thing.value;
                  Value reversed = tail && is_list(model) ? model : Value::empty_list();
                  if (tail && !is_list(model)) reversed = call.heap().cons(model, reversed);
                  for (Value rest = members_of(call, thing.value); rest.is_pair(); rest = rest.cdr()) {
                      reversed = call.heap().cons(rest.car(), reversed);
                  }
                  return is_list(model) ? reversed : join(call, to_vector(reversed));
              }),
    primitive("array size origin", "A new array of empty lists. Its first index is the origin, usually 1.",
              [](Call& call, Value size, std::optional<Whole> origin) -> Value {
                  return make_array(call.heap(), array_size(call, size), origin_or_one(origin)).value;
              }),
    primitive("mdarray sizes origin", "A new array of arrays, with one size in the list for each dimension.",
              [](Call& call, WordOrList sizes, std::optional<Whole> origin) -> Value {
                  const Value list =
                      is_list(sizes.value) ? sizes.value : call.heap().cons(sizes.value, Value::empty_list());
                  return make_nested_arrays(call, list, origin_or_one(origin));
              }),
    primitive("listtoarray list origin", "A new array of the list's members.",
              [](Call& call, List list, std::optional<Whole> origin) -> Value {
                  const Array array =
                      make_array(call.heap(), list_length(call, list.value), origin_or_one(origin));
                  Value rest = list.value;
                  for (Value& item : array.items()) item = std::exchange(rest, rest.cdr()).car();
                  return array.value;
              }),
    primitive("arraytolist array", "A list of the array's members.",
              [](Call& call, Array array) -> Value {
                  count_work(array.size());
                  return call.heap().make_list(array.items());
              }),
    primitive("gensym", "A word that gensym has not given before: g1, g2 and so on.",
              [](Call& call) -> Value {
                  std::uint64_t& count = workspace_of(call).gensym_count;
                  const Value word = make_word(call.heap(), "g" + std::to_string(count + 1));
                  ++count;
                  return word;
              }),
    primitive("quoted thing", "A word with a quotation mark before it, or a list as it is.",
              [](Call& call, Value thing) -> Value {
                  return is_word(thing) ? join(call, make_word(call.heap(), "\""), thing) : thing;
              }),
};

}  // namespace

Primitives constructor_primitives() { return constructor_declarations; }

}  // namespace triglot::logo
