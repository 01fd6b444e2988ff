// The equivalence predicates, booleans, and the small things that belong to no larger topic.

#include "scheme/data/equivalence.hpp"
#include "scheme/primitives/sequences.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

Value cell_argument(Call& call, Value value) {
    if (!value.is(cell_type)) call.wrong_type(value, "a cell");
    return value;
}

constexpr Primitive equivalence_declarations[] = {
    primitive("eq? a b", "Whether a and b are the very same object.",
              [](Call&, Value a, Value b) { return is_eq(a, b); })
        .inlined(Intrinsic::Identical),
    primitive("eqv? a b", "Whether a and b are the same object, or the same number with the same exactness.",
              [](Call&, Value a, Value b) { return is_eqv(a, b); })
        .inlined(Intrinsic::Equivalent),
    primitive("equal? a b", "Whether a and b have the same structure and contents.",
              [](Call&, Value a, Value b) { return is_equal(a, b); })
        .inlined(Intrinsic::Equivalent),
    primitive("not|false? object", "Whether object is #f.",
              [](Call&, Value object) { return object.is_false(); })
        .inlined(Intrinsic::Not),
    primitive("boolean? object", "Whether object is #t or #f.",
              [](Call&, Value object) { return object.is_boolean(); }),
    primitive("boolean=? a b more", "Whether the booleans are all #t or all #f.",
              [](Call& call, Value a, Value, Rest) {
                  bool same = true;
                  for (const Value value : call.arguments()) {
                      if (!value.is_boolean()) call.wrong_type(value, "a boolean");
                      same = same && value == a;
                  }
                  return same;
              }),
    primitive("procedure? object", "Whether object can be called.",
              [](Call&, Value object) { return object.is_procedure(); }),
    primitive("identity object", "The object itself.", [](Call&, Value object) { return object; }),
    primitive("void objects", "Ignores its arguments, and gives no value.", [](Call&, Rest) {}),
    primitive("make-cell contents", "A new cell, which holds one value.",
              [](Call& call, std::optional<Value> contents) {
                  return call.heap().make_object(cell_type, {contents.value_or(Value::unspecified())});
              }),
    primitive("cell? object", "Whether object is a cell.",
              [](Call&, Value object) { return object.is(cell_type); })
        .inlined(Intrinsic::HasType, cell_type),
    primitive("cell-contents cell", "The value that cell holds.",
              [](Call& call, Value cell) { return cell_argument(call, cell).slot(0); }),
    primitive("set-cell-contents! cell object", "Makes cell hold object.",
              [](Call& call, Value cell, Value object) {
                  call.heap().set_slot(cell_argument(call, cell), 0, object);
              }),
};

}  // namespace

Primitives equivalence_primitives() { return equivalence_declarations; }

}  // namespace triglot::scheme
