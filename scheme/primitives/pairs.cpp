// Pairs, and the compositions of car and cdr.

#include "scheme/data/types.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

[[noreturn]] void no_such_part(Call& call, Value start, std::string_view followed) {
    call.wrong_type(start,
                    followed.empty() ? "a pair" : "a pair whose c" + std::string(followed) + "r is a pair");
}

// The letters between the c and the r of a name such as caddr, which are followed from right to left.
template <char... Letters>
struct Path {
    Value operator()(Call& call, Value start) const {
        constexpr char letters[] = {Letters...};
        Value value = start;
        for (std::size_t left = sizeof...(Letters); left > 0; --left) {
            if (!value.is_pair()) no_such_part(call, start, {letters + left, sizeof...(Letters) - left});
            value = letters[left - 1] == 'a' ? value.car() : value.cdr();
        }
        return value;
    }
};

template <char... Letters>
constexpr Path<Letters...> follow;

constexpr Primitive pair_declarations[] = {
    primitive("cons a b", "A new pair whose car is a and whose cdr is b.",
              [](Call& call, Value a, Value b) { return call.heap().cons(a, b); })
        .inlined(Intrinsic::Cons),
    primitive("car pair", "The first part of a pair; the first element of a list.",
              [](Call&, Pair pair) { return pair.car(); })
        .inlined(Intrinsic::Car),
    primitive("cdr pair", "The second part of a pair; a list without its first element.",
              [](Call&, Pair pair) { return pair.cdr(); })
        .inlined(Intrinsic::Cdr),
    primitive("set-car! pair object", "Makes object the car of pair.",
              [](Call& call, Pair pair, Value object) { call.heap().set_car(pair.value, object); })
        .inlined(Intrinsic::SetCar),
    primitive("set-cdr! pair object", "Makes object the cdr of pair.",
              [](Call& call, Pair pair, Value object) { call.heap().set_cdr(pair.value, object); })
        .inlined(Intrinsic::SetCdr),
    primitive("pair? object", "Whether object is a pair.",
              [](Call&, Value object) { return object.is_pair(); })
        .inlined(Intrinsic::IsPair),
    primitive("null? object", "Whether object is the empty list.",
              [](Call&, Value object) { return object.is_empty_list(); })
        .inlined(Intrinsic::IsEmptyList),
    primitive("not-pair? object", "Whether object is anything but a pair.",
              [](Call&, Value object) { return !object.is_pair(); }),
    primitive("atom? object", "Whether object is anything but a pair or a procedure.",
              [](Call&, Value object) { return !object.is_pair() && !object.is_procedure(); }),
    primitive("null-list? list", "Whether list, which must be a pair or the empty list, is empty.",
              [](Call& call, Value list) {
                  if (!list.is_pair() && !list.is_empty_list()) call.wrong_type(list, "a list");
                  return list.is_empty_list();
              })
        .inlined(Intrinsic::IsEmptySequence),
    primitive("stream-car|stream-first stream", "The first element of a stream.",
              [](Call& call, Value stream) {
                  if (!stream.is_pair()) call.wrong_type(stream, "a stream that is not empty");
                  return stream.car();
              })
        .inlined(Intrinsic::Car),
    primitive("stream-null?|empty-stream? stream", "Whether stream is the empty stream.",
              [](Call&, Value stream) { return stream.is_empty_list(); })
        .inlined(Intrinsic::IsEmptyList),
    primitive("stream-pair? object", "Whether object is a pair whose cdr is a promise.",
              [](Call&, Value object) { return object.is_pair() && object.cdr().is(promise_type); }),
    primitive("caar pair", "The car of the car.", follow<'a', 'a'>).inlined(Intrinsic::Caar),
    primitive("cadr pair", "The car of the cdr.", follow<'a', 'd'>).inlined(Intrinsic::Cadr),
    primitive("cdar pair", "The cdr of the car.", follow<'d', 'a'>).inlined(Intrinsic::Cdar),
    primitive("cddr pair", "The cdr of the cdr.", follow<'d', 'd'>).inlined(Intrinsic::Cddr),
    primitive("caaar pair", "The car of the car of the car.", follow<'a', 'a', 'a'>),
    primitive("caadr pair", "The car of the car of the cdr.", follow<'a', 'a', 'd'>),
    primitive("cadar pair", "The car of the cdr of the car.", follow<'a', 'd', 'a'>),
    primitive("caddr pair", "The car of the cdr of the cdr.", follow<'a', 'd', 'd'>)
        .inlined(Intrinsic::Caddr),
    primitive("cdaar pair", "The cdr of the car of the car.", follow<'d', 'a', 'a'>),
    primitive("cdadr pair", "The cdr of the car of the cdr.", follow<'d', 'a', 'd'>),
    primitive("cddar pair", "The cdr of the cdr of the car.", follow<'d', 'd', 'a'>),
    primitive("cdddr pair", "The cdr of the cdr of the cdr.", follow<'d', 'd', 'd'>)
        .inlined(Intrinsic::Cdddr),
    primitive("caaaar pair", "The car of the car of the car of the car.", follow<'a', 'a', 'a', 'a'>),
    primitive("caaadr pair", "The car of the car of the car of the cdr.", follow<'a', 'a', 'a', 'd'>),
    primitive("caadar pair", "The car of the car of the cdr of the car.", follow<'a', 'a', 'd', 'a'>),
    primitive("caaddr pair", "The car of the car of the cdr of the cdr.", follow<'a', 'a', 'd', 'd'>),
    primitive("cadaar pair", "The car of the cdr of the car of the car.", follow<'a', 'd', 'a', 'a'>),
    primitive("cadadr pair", "The car of the cdr of the car of the cdr.", follow<'a', 'd', 'a', 'd'>),
    primitive("caddar pair", "The car of the cdr of the cdr of the car.", follow<'a', 'd', 'd', 'a'>),
    primitive("cadddr pair", "The car of the cdr of the cdr of the cdr.", follow<'a', 'd', 'd', 'd'>)
        .inlined(Intrinsic::Cadddr),
    primitive("cdaaar pair", "The cdr of the car of the car of the car.", follow<'d', 'a', 'a', 'a'>),
    primitive("cdaadr pair", "The cdr of the car of the car of the cdr.", follow<'d', 'a', 'a', 'd'>),
    primitive("cdadar pair", "The cdr of the car of the cdr of the car.", follow<'d', 'a', 'd', 'a'>),
    primitive("cdaddr pair", "The cdr of the car of the cdr of the cdr.", follow<'d', 'a', 'd', 'd'>),
    primitive("cddaar pair", "The cdr of the cdr of the car of the car.", follow<'d', 'd', 'a', 'a'>),
    primitive("cddadr pair", "The cdr of the cdr of the car of the cdr.", follow<'d', 'd', 'a', 'd'>),
    primitive("cdddar pair", "The cdr of the cdr of the cdr of the car.", follow<'d', 'd', 'd', 'a'>),
    primitive("cddddr pair", "The cdr of the cdr of the cdr of the cdr.", follow<'d', 'd', 'd', 'd'>),
};

}  // namespace

Primitives pair_primitives() { return pair_declarations; }

}  // namespace triglot::scheme
