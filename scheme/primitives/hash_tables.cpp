// Hash tables, under the names of SRFI 69 and of MIT Scheme.

#include "scheme/data/hash_table.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/primitives/sequences.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

using Equivalence = HashTable::Equivalence;

HashTable open(Call& call, Value table) {
    if (!table.is(hash_table_type)) call.wrong_type(table, "a hash table");
    return {call, table};
}

// SRFI 69 passes the equivalence, Gauche its name, and MIT Scheme and Guile a size, which is not needed.
// Gives nothing for an equivalence that only calling it can decide.
std::optional<Equivalence> equivalence_of(Call& call, Rest arguments) {
    if (arguments.empty()) return Equivalence::Equal;
    const Value choice = arguments.front();
    if (!choice.is_procedure() && !choice.is(Type::Symbol)) return Equivalence::Equal;
    std::string_view name;
    if (choice.is(Type::Symbol)) name = Symbol(choice).name();
    if (choice.is(Type::Primitive)) name = primitive_of(choice).name();
    if (name == "equal?" || name == "string=?") return Equivalence::Equal;
    if (name == "eq?" || name == "eqv?" || name == "=" || name == "char=?" || name == "symbol=?")
        return Equivalence::Eqv;
    if (name == "string-ci=?") return Equivalence::IgnoringCase;
    if (choice.is_procedure()) return std::nullopt;
    call.wrong_type(choice, "an equivalence, such as eqv? or equal?");
}

// Hands the call on, for a table whose keys are compared by calling a procedure.
Value in_library(Call& call, std::string_view name) {
    return call.tail_call(driver_of(call).built_ins().procedure(name), call.arguments());
}

bool has_finder(Call& call, Value table) { return !open(call, table).finder().is_false(); }

Value from_association_list(Call& call, Value alist, Equivalence equivalence) {
    const Value result = HashTable::make(call.heap(), equivalence);
    HashTable table(call, result);
    for_each_item(call, alist, [&](Value item) {
        const Pair entry = expect<Pair>(call, item);
        if (!table.find(entry.car())) table.set(entry.car(), entry.cdr());
    });
    return result;
}

template <class Select>
Value list_entries(Call& call, Value table, Select select) {
    ListBuilder list(call.heap());
    count_work(open(call, table).size());
    open(call, table).for_each([&](Value key, Value datum) { list.add(select(key, datum)); });
    return list.finish();
}

Value below(Call& call, std::uint64_t bits, Bound modulus) {
    if (modulus && *modulus == 0) call.out_of_range(modulus->value, "a modulus above 0");
    const auto hash = static_cast<std::int64_t>(bits & 0xFFFFFFFF);
    return Value::small(modulus ? hash % modulus->value.as_small() : hash);
}

constexpr Primitive hash_table_declarations[] = {
    primitive("make-hash-table options",
              "A new hash table. Keys are compared with equal?, or the equivalence given; a hash procedure "
              "may follow.",
              [](Call& call, Rest options) {
                  const std::optional<Equivalence> equivalence = equivalence_of(call, options);
                  return equivalence ? HashTable::make(call.heap(), *equivalence)
                                     : in_library(call, "%make-own-table");
              }),
    primitive(
        "make-equal-hash-table|make-string-hash-table size",
        "A new hash table that compares keys with equal?.",
        [](Call& call, std::optional<Value>) { return HashTable::make(call.heap(), Equivalence::Equal); }),
    primitive(
        "make-strong-eqv-hash-table|make-eqv-hash-table|make-eq-hash-table size",
        "A new hash table that compares keys with eqv?.",
        [](Call& call, std::optional<Value>) { return HashTable::make(call.heap(), Equivalence::Eqv); }),
    primitive("alist->hash-table alist options",
              "A new hash table with the entries of alist; the first for each key counts.",
              [](Call& call, Value alist, Rest options) {
                  const std::optional<Equivalence> equivalence = equivalence_of(call, options);
                  return equivalence ? from_association_list(call, alist, *equivalence)
                                     : in_library(call, "%alist->own-table");
              }),
    primitive("hash-table? object", "Whether object is a hash table.",
              [](Call&, Value object) { return object.is(hash_table_type); })
        .inlined(Intrinsic::HasType, hash_table_type),
    primitive("hash-table-set!|hash-table/put! table key datum", "Makes datum the entry for key.",
              [](Call& call, Value hash_table, Value key, Value datum) {
                  if (has_finder(call, hash_table)) return in_library(call, "%own-table-set!");
                  HashTable(call, hash_table).set(key, datum);
                  return Value::unspecified();
              }),
    primitive("hash-table-ref/default|hash-table/get table key default",
              "The entry for key, or default if there is none.",
              [](Call& call, Value hash_table, Value key, Value fallback) {
                  if (has_finder(call, hash_table)) return in_library(call, "%own-table-ref");
                  return HashTable(call, hash_table).find(key).value_or(fallback);
              }),
    primitive("hash-table-contains?|hash-table-exists? table key", "Whether table has an entry for key.",
              [](Call& call, Value hash_table, Value key) {
                  if (has_finder(call, hash_table)) return in_library(call, "%own-table-contains?");
                  return Value::boolean(HashTable(call, hash_table).find(key).has_value());
              }),
    primitive("hash-table-delete!|hash-table/remove! table key",
              "Removes the entry for key, if there is one.",
              [](Call& call, Value hash_table, Value key) {
                  if (has_finder(call, hash_table)) return in_library(call, "%own-table-delete!");
                  HashTable(call, hash_table).erase(key);
                  return Value::unspecified();
              }),
    primitive("hash-table-size|hash-table/count table", "The number of entries in table.",
              [](Call& call, Value hash_table) { return from_size(open(call, hash_table).size()); }),
    primitive("hash-table-clear!|hash-table/clear! table", "Removes every entry.",
              [](Call& call, Value hash_table) {
                  open(call, hash_table).clear();
                  return has_finder(call, hash_table) ? in_library(call, "%forget-keys!")
                                                      : Value::unspecified();
              }),
    primitive("hash-table-copy table mutable?", "A new hash table with the same entries.",
              [](Call& call, Value hash_table, std::optional<Value>) {
                  return has_finder(call, hash_table) ? in_library(call, "%copy-own-table")
                                                      : open(call, hash_table).copy();
              }),
    primitive("hash-table-keys|hash-table/key-list table", "A list of the keys, oldest first.",
              [](Call& call, Value hash_table) {
                  return list_entries(call, hash_table, [](Value key, Value) { return key; });
              }),
    primitive("hash-table-values|hash-table/datum-list table",
              "A list of the data, in the order of their keys.",
              [](Call& call, Value hash_table) {
                  return list_entries(call, hash_table, [](Value, Value datum) { return datum; });
              }),
    primitive("hash-table->alist table", "An association list of the entries, oldest first.",
              [](Call& call, Value hash_table) {
                  return list_entries(call, hash_table,
                                      [&](Value key, Value datum) { return call.heap().cons(key, datum); });
              }),
    primitive("string-hash string modulus",
              "A number that depends only on the characters of string, below modulus if it is given.",
              [](Call& call, String string, Bound modulus) {
                  return below(call, whole_hash(string.value).bits, modulus);
              }),
    primitive("equal-hash object modulus",
              "A number that is the same for equal? objects, below modulus if it is given.",
              [](Call& call, Value object, Bound modulus) {
                  const Hash hash = whole_hash(object);
                  return below(call, hash.uses_address ? 0 : hash.bits, modulus);  // Addresses change.
              }),

    primitive("%finder table", "The table's finder.",
              [](Call& call, Value hash_table) { return open(call, hash_table).finder(); }),
    primitive("%set-finder! table finder", "Gives the table a finder.",
              [](Call& call, Value hash_table, Value finder) { open(call, hash_table).set_finder(finder); }),
    primitive("%stored-ref table key", "The entry for a key that is stored.",
              [](Call& call, Value hash_table, Value key) {
                  return open(call, hash_table).find(key).value_or(Value::unspecified());
              }),
    primitive(
        "%stored-set! table key datum", "Sets an entry without asking the finder.",
        [](Call& call, Value hash_table, Value key, Value datum) { open(call, hash_table).set(key, datum); }),
    primitive("%stored-delete! table key", "Removes an entry without asking the finder.",
              [](Call& call, Value hash_table, Value key) { open(call, hash_table).erase(key); }),
};

}  // namespace

Primitives hash_table_primitives() { return hash_table_declarations; }

}  // namespace triglot::scheme
