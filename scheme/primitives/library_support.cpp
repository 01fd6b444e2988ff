// What the library's higher-order procedures need: errors in the name of the procedure that the
// program called, and stepping down several lists at once.

#include "scheme/primitives/sequences.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

// Raises the error that a primitive of this name would.
[[noreturn]] void blame(Call& call, Symbol who, Value culprit, std::string_view expected) {
    try {
        call.wrong_type(culprit, expected);
    } catch (Error& error) {
        if (const std::size_t at = error.message.find(error.subject); at != std::string::npos) {
            error.message.replace(at, error.subject.size(), who.name());
        }
        error.subject = who.name();
        throw;
    }
}

constexpr Primitive library_support_declarations[] = {
    primitive(
        "%expected who what culprit", "Reports that procedure who was given culprit, and not what it wanted.",
        [](Call& call, Symbol who, String what, Value culprit) { blame(call, who, culprit, what.utf8()); }),
    primitive("%length who list", "The length of a proper list.",
              [](Call& call, Symbol who, Value list) {
                  const ListShape shape = shape_of(list);
                  if (!shape.is_proper()) blame(call, who, list, "a list");
                  return from_size(shape.pairs);
              }),
    primitive("%cars who lists tail",
              "The first element of each list, then tail; or #f if any list has ended.",
              [](Call& call, Symbol who, Value lists, std::optional<Value> tail) {
                  ListBuilder cars(call.heap());
                  for (; lists.is_pair(); lists = lists.cdr()) {
                      if (lists.car().is_empty_list()) return Value::boolean(false);
                      if (!lists.car().is_pair()) blame(call, who, lists.car(), "a list");
                      cars.add(lists.car().car());
                  }
                  return cars.finish(tail.value_or(Value::empty_list()));
              }),
    primitive("%cdrs lists", "The rest of each list.",
              [](Call& call, Value lists) {
                  ListBuilder cdrs(call.heap());
                  for (; lists.is_pair(); lists = lists.cdr())
                      cdrs.add(expect<Pair>(call, lists.car()).cdr());
                  return cdrs.finish();
              }),
};

}  // namespace

Primitives library_support_primitives() { return library_support_declarations; }

}  // namespace triglot::scheme
