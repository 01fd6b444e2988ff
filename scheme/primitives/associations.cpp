// Searching lists and association lists, by eq?, eqv? or equal?.

#include "scheme/data/equivalence.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/primitives/sequences.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

bool by_eq(Value a, Value b) { return is_eq(a, b); }
bool by_eqv(Value a, Value b) { return is_eqv(a, b); }
bool by_equal(Value a, Value b) { return a == b || (b.is_in_heap() && is_equal(a, b)); }

// Only the library can call the program's own comparison.
Value leave_to_library(Call& call, std::string_view name) {
    return call.tail_call(driver_of(call).built_ins().procedure(name), {call[0], call[1], call[2]});
}

Value key_of(Call& call, Value entry) {
    if (!entry.is_pair()) call.wrong_type(entry, "a pair as each element of the association list");
    return entry.car();
}

template <auto Same, class KeyOf>
[[gnu::noinline]] Value find_by_comparing(Call& call, Value key, Value list, KeyOf key_in) {
    return find_pair(call, list, [&](Value item) { return Same(key, key_in(item)); });
}

// Most keys match only a value with the same bits. Asking that once keeps the usual search quick.
template <auto Same, class KeyOf>
TRIGLOT_INLINE inline Value find_key(Call& call, Value key, Value list, KeyOf key_in) {
    const bool needs_comparing = Same == by_eq ? key.is_closure() : key.is_in_heap() && !key.is(Type::Symbol);
    if (needs_comparing) return find_by_comparing<Same>(call, key, list, key_in);
    return find_pair(call, list, [&](Value item) { return key == key_in(item); });
}

template <auto Same>
constexpr auto member = [](Call& call, Value object, Value list) {
    return find_key<Same>(call, object, list, [](Value item) { return item; });
};

template <auto Same>
constexpr auto association = [](Call& call, Value key, Value list) {
    const Value found = find_key<Same>(call, key, list, [&](Value entry) { return key_of(call, entry); });
    return found.is_pair() ? found.car() : found;
};

template <class Test>
Value without(Call& call, Value list, Test unwanted) {
    ListBuilder kept(call.heap());
    for_each_item(call, list, [&](Value item) {
        if (!unwanted(item)) kept.add(item);
    });
    return kept.finish();
}

template <auto Same>
constexpr auto without_key = [](Call& call, Value key, Value list) {
    return without(call, list, [&](Value entry) { return Same(key, key_of(call, entry)); });
};

// Changes the list, so the result need not be stored unless the first entry goes.
template <auto Same>
constexpr auto unlink_key = [](Call& call, Value key, Value list) {
    for_each_item(call, list, [&](Value entry) { key_of(call, entry); });
    while (list.is_pair() && Same(key, list.car().car())) list = list.cdr();
    for (Value kept = list; kept.is_pair() && kept.cdr().is_pair();) {
        if (Same(key, kept.cdr().car().car())) {
            call.heap().set_cdr(kept, kept.cdr().cdr());
        } else {
            kept = kept.cdr();
        }
    }
    return list;
};

constexpr Primitive association_declarations[] = {
    primitive("memq object list", "The first tail of list whose car is eq? to object, or #f.", member<by_eq>),
    primitive("memv object list", "The first tail of list whose car is eqv? to object, or #f.",
              member<by_eqv>),
    primitive("member object list same?",
              "The first tail of list whose car is equal? to object, or the same by same?; or #f.",
              [](Call& call, Value object, Value list, std::optional<Procedure> same) {
                  return same ? leave_to_library(call, "%member-by") : member<by_equal>(call, object, list);
              }),
    primitive("assq key alist", "The first pair in alist whose car is eq? to key, or #f.",
              association<by_eq>),
    primitive("assv key alist", "The first pair in alist whose car is eqv? to key, or #f.",
              association<by_eqv>),
    primitive("assoc key alist same?",
              "The first pair in alist whose car is equal? to key, or the same by same?; or #f.",
              [](Call& call, Value key, Value alist, std::optional<Procedure> same) {
                  return same ? leave_to_library(call, "%assoc-by") : association<by_equal>(call, key, alist);
              }),
    primitive("delq object list", "A new list without the elements that are eq? to object.",
              [](Call& call, Value object, Value list) {
                  return without(call, list, [&](Value item) { return item == object; });
              }),
    primitive("del-assq key alist", "A new alist without the pairs whose car is eq? to key.",
              without_key<by_eq>),
    primitive("del-assv key alist", "A new alist without the pairs whose car is eqv? to key.",
              without_key<by_eqv>),
    primitive("del-assoc key alist", "A new alist without the pairs whose car is equal? to key.",
              without_key<by_equal>),
    primitive("del-assq! key alist", "Like del-assq, but changes alist.", unlink_key<by_eq>),
    primitive("del-assv! key alist", "Like del-assv, but changes alist.", unlink_key<by_eqv>),
    primitive("del-assoc! key alist", "Like del-assoc, but changes alist.", unlink_key<by_equal>),
    primitive("alist-copy alist", "A copy of alist, and of each pair in it.",
              [](Call& call, Value alist) {
                  ListBuilder copy(call.heap());
                  for_each_item(call, alist, [&](Value entry) {
                      copy.add(entry.is_pair() ? call.heap().cons(entry.car(), entry.cdr()) : entry);
                  });
                  return copy.finish();
              }),
};

}  // namespace

Primitives association_primitives() { return association_declarations; }

}  // namespace triglot::scheme
