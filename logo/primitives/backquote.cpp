// Backquote: `[a ,[sum 1 2]] outputs [a 3].
//
// A primitive cannot run instructions and carry on, so this takes two passes over the list. The first
// collects the instructions after each comma. The library runs those, and the second pass puts their outputs
// in place.

#include <functional>

#include "common/eval/interpreter.hpp"
#include "logo/data/errors.hpp"
#include "logo/data/printer.hpp"
#include "logo/primitives/tables.hpp"

namespace triglot::logo {
namespace {

class Substitution {
public:
    Substitution(Call& call, std::function<Value(Value instructions)> evaluate)
        : call_(call), heap_(call.heap()), evaluate_(std::move(evaluate)) {}

    // `depth` counts the backquotes around this value that are still to be matched by commas.
    Value fill(Value value, int depth) {
        if (!value.is_pair()) return value;
        const Nested nested(call_.interpreter().nesting(), call_.span());
        list_length(call_, value);
        poll_limits();
        ListBuilder result(heap_);
        while (value.is_pair()) add_member(result, value, depth);
        return result.finish();
    }

private:
    // Takes one member from the front of `rest`, and the next too if the first applies to it.
    void add_member(ListBuilder& result, Value& rest, int depth) {
        const Value member = std::exchange(rest, rest.cdr()).car();
        if (!is_word_object(member)) return result.add(fill(member, depth));
        const std::string text = text_of(member);
        // What follows a comma or a backquote: the rest of its word, in a list, or else the next member.
        const auto after = [&](std::size_t length) {
            if (text.size() > length) {
                return heap_.cons(part_of_word(heap_, member, WordText(member), length, text.size()),
                                  Value::empty_list());
            }
            if (!rest.is_pair()) throw bad_input("`", text, "something to run after the comma");
            return std::exchange(rest, rest.cdr()).car();
        };

        if (text == "`" && rest.is_pair()) {
            result.add(member);
            result.add(fill(after(1), depth + 1));
        } else if (text.starts_with(',')) {
            const std::size_t length = text.starts_with(",@") ? 2 : 1;
            if (depth > 0) {
                result.add(make_word(heap_, text.substr(0, length)));
                return result.add(fill(after(length), depth - 1));
            }
            Value output = evaluate_(after(length));
            if (length == 1 || !is_list(output)) return result.add(output);
            for (auto left = list_length(call_, output); left > 0; --left) {
                result.add(std::exchange(output, output.cdr()).car());
            }
        } else if (depth == 0 && (text.starts_with("\",") || text.starts_with(":,"))) {
            Value output = evaluate_(after(2));
            if (output.is_pair()) output = output.car();
            if (!is_word(output))
                throw bad_input("`", shown(output, longest_culprit), "a word after " + text);
            result.add(join_words(heap_, std::array{make_word(heap_, text.substr(0, 1)), output}));
        } else {
            result.add(member);
        }
    }

    Call& call_;
    Heap& heap_;
    std::function<Value(Value)> evaluate_;
};

constexpr Primitive backquote_declarations[] = {
    primitive("%unquoted list", "",
              [](Call& call, Value list) {
                  ListBuilder found(call.heap());
                  Substitution(call, [&](Value instructions) {
                      found.add(instructions);
                      return Value::small(0);
                  }).fill(list, 0);
                  return found.finish();
              }),
    primitive("%substitute list outputs", "",
              [](Call& call, Value list, Value outputs) {
                  return Substitution(call,
                                      [&](Value /*instructions*/) {
                                          if (!outputs.is_pair())
                                              throw bad_input("`", shown(list, longest_culprit),
                                                              "a list that does not change");
                                          return std::exchange(outputs, outputs.cdr()).car();
                                      })
                      .fill(list, 0);
              }),
};

}  // namespace

Primitives backquote_primitives() { return backquote_declarations; }

}  // namespace triglot::logo
