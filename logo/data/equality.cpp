#include "logo/data/equality.hpp"

#include <unordered_map>
#include <vector>

#include "common/data/numbers/number.hpp"
#include "common/eval/interpreter.hpp"
#include "common/limits/work.hpp"
#include "common/text/utf8.hpp"

namespace triglot::logo {
namespace {

constexpr std::size_t steps_between_polls = 4096;

bool differ_only_in_case(std::string_view a, std::string_view b) {
    std::size_t in_a = 0, in_b = 0;
    while (in_a < a.size() && in_b < b.size()) {
        if (((a[in_a] | b[in_b]) & 0x80) == 0) {
            const auto lower = [](char letter) {
                return letter >= 'A' && letter <= 'Z' ? letter | 0x20 : +letter;
            };
            if (lower(a[in_a++]) != lower(b[in_b++])) return false;
        } else if (utf8::fold_case(utf8::decode(a, in_a)) != utf8::fold_case(utf8::decode(b, in_b))) {
            return false;
        }
    }
    return in_a == a.size() && in_b == b.size();
}

// How far a comparison of two words gets before they differ in more than case.
[[gnu::noinline]] std::size_t characters_alike(std::string_view a, std::string_view b) {
    std::size_t alike = 0;
    for (std::size_t in_a = 0, in_b = 0; in_a < a.size() && in_b < b.size(); ++alike) {
        if (utf8::fold_case(utf8::decode(a, in_a)) != utf8::fold_case(utf8::decode(b, in_b))) break;
    }
    return alike;
}

// Groups of pairs that are taken to be equal (union-find).
class Assumptions {
public:
    // False if that was already assumed.
    bool assume_equal(Value a, Value b) {
        const std::uint64_t first = leader(a.bits()), second = leader(b.bits());
        if (first != second) follows_[first] = second;
        return first != second;
    }

private:
    std::uint64_t leader(std::uint64_t pair) {
        std::uint64_t found = pair;
        for (auto link = follows_.find(found); link != follows_.end(); link = follows_.find(found))
            found = link->second;
        while (pair != found) pair = std::exchange(follows_[pair], found);
        return found;
    }

    std::unordered_map<std::uint64_t, std::uint64_t> follows_;
};

std::uint64_t mix(std::uint64_t hash, std::uint64_t more) {
    hash = (hash ^ more ^ more >> 32) * 0x9E3779B97F4A7C15;
    return hash ^ hash >> 32;
}

std::uint64_t hash_of_atom(const Call& call, Value atom) {
    if (!is_word(atom)) return 0;
    // Adding zero turns -0 into 0.
    if (is_numeric(atom)) return mix(0, std::bit_cast<std::uint64_t>(to_real(call, atom) + 0.0));
    const WordText word(atom);
    std::uint64_t hash = 0;
    for (std::size_t offset = 0; offset < word.text().size();)
        hash = mix(hash, utf8::fold_case(utf8::decode(word.text(), offset)));
    return static_cast<std::size_t>(hash);
}

}  // namespace

// A list may be circular, so only its first so many parts count, in the order in which they would be printed.
std::size_t hash_for_equal(const Call& call, Value thing) {
    constexpr int most_parts = 1 << 16;
    std::uint64_t hash = 0;
    std::vector<Value> pending;
    for (int parts = 0; parts < most_parts; ++parts) {
        if (!thing.is_pair()) {
            hash = mix(hash + 1, hash_of_atom(call, thing));
            if (pending.empty()) break;
            thing = pending.back();
            pending.pop_back();
        } else if (thing.car().is_pair()) {
            pending.push_back(thing.cdr());
            thing = thing.car();
        } else {
            hash = mix(hash + 2, hash_of_atom(call, thing.car()));
            thing = thing.cdr();
        }
    }
    return static_cast<std::size_t>(hash);
}

Value Equality::as_truth_if_spelt(Value thing) const {
    constexpr std::size_t longest_truth_word = 64;
    if (!is_word_object(thing) || WordObject{thing}.text().size() > longest_truth_word) return thing;
    const auto found = truth_words_.find(utf8::fold_case(WordObject{thing}.text()));
    return found == truth_words_.end() ? thing : Value::boolean(found->second);
}

// For two values that are not both pairs.
bool Equality::equal_atoms(const Call& call, Value a, Value b) const {
    if (a == b) return true;
    if (!is_word(a) || !is_word(b)) return false;
    const bool a_is_numeric = is_numeric(a);
    if (a_is_numeric != is_numeric(b)) return false;
    if (a_is_numeric) return numbers::equal(to_number(call, a), to_number(call, b));
    if (!truth_words_.empty() && a.is_boolean() != b.is_boolean() &&
        as_truth_if_spelt(a) == as_truth_if_spelt(b))
        return true;
    const WordText first(a), second(b);
    if (first.characters() != second.characters()) return false;
    if (first.characters() > steps_between_polls) poll_limits();
    if (WorkMeter::is_running()) count_work(characters_alike(first.text(), second.text()));
    return first.text() == second.text() ||
           (differ_only_in_case(first.text(), second.text()) && ignores_case(call));
}

// Comparing two circular lists member by member would never end. So once a comparison has gone on for long,
// it records each two pairs that it meets, and takes them to be equal if it meets them again. That is safe:
// if they differ, the comparison that began at their first meeting will find the difference.
bool Equality::equal_lists(const Call& call, Value a, Value b) const {
    // Lists that share nothing cannot take more steps than the heap has words, so they pay nothing.
    const std::size_t plain_steps =
        steps_between_polls + (lists_mutated_ ? 0 : call.heap().bytes_in_use() / sizeof(Value));
    std::vector<std::pair<Value, Value>> pending;
    Assumptions assumptions;
    for (std::size_t step = 1;; ++step) {
        if (step % steps_between_polls == 0) poll_limits();
        count_work(1);
        const bool are_pairs = a.is_pair() && b.is_pair();
        if (!are_pairs && !equal_atoms(call, a, b)) return false;
        const bool is_settled =
            !are_pairs || a == b || (step > plain_steps && !assumptions.assume_equal(a, b));
        if (is_settled) {
            if (pending.empty()) return true;
            std::tie(a, b) = pending.back();
            pending.pop_back();
        } else if (a.car().is_pair()) {
            if (a.cdr() != b.cdr()) pending.emplace_back(a.cdr(), b.cdr());
            a = a.car();
            b = b.car();
        } else {
            if (!equal_atoms(call, a.car(), b.car())) return false;
            a = a.cdr();
            b = b.cdr();
        }
    }
}

bool Equality::ignores_case(const Call& call) const {
    return truth_of(call.interpreter().lookup(case_ignored_)) == true;
}

}  // namespace triglot::logo
