// The commonest names of racket/list. They are primitives so that the machine can inline them, as it does
// car.
#include "scheme/data/types.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

Value first_pair(Call& call, Value list) {
    if (!list.is_pair()) call.wrong_type(list, "a list that is not empty");
    return list;
}

constexpr Primitive racket_list_declarations[] = {
    primitive("first list", "The first element of a list.",
              [](Call& call, Value list) { return first_pair(call, list).car(); })
        .inlined(Intrinsic::Car),
    primitive("rest list", "A list without its first element.",
              [](Call& call, Value list) { return first_pair(call, list).cdr(); })
        .inlined(Intrinsic::Cdr),
    primitive("empty? object", "Whether the object is the empty list.",
              [](Call&, Value object) { return object.is_empty_list(); })
        .inlined(Intrinsic::IsEmptyList),
    primitive("cons? object", "Whether the object is a pair.",
              [](Call&, Value object) { return object.is_pair(); })
        .inlined(Intrinsic::IsPair),
};

}  // namespace

Primitives racket_list_primitives() { return racket_list_declarations; }

}  // namespace triglot::scheme
