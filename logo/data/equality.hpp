// Logo's equality: numbers by value, words by their letters, lists member by member, arrays by identity.
// Letter case counts only while caseignoredp is false. Lists may be of any depth, and circular.
#pragma once

#include <map>

#include "logo/data/types.hpp"

namespace triglot::logo {

class Equality {
public:
    explicit Equality(Cell& case_ignored) : case_ignored_(case_ignored) {}  // The variable caseignoredp.

    bool equal(const Call& call, Value a, Value b) const {
        if (a == b) return true;
        if (a.is_small() && b.is_small()) return false;
        return a.is_pair() && b.is_pair() ? equal_lists(call, a, b) : equal_atoms(call, a, b);
    }

    // The value of caseignoredp where this primitive was called.
    bool ignores_case(const Call& call) const;

    // Until .setfirst or .setbf has changed some list in place, no list can be circular, and every list
    // keeps its hash. Comparing and searching are quicker while that is so.
    void note_list_mutation() { lists_mutated_ = true; }
    bool lists_mutated() const { return lists_mutated_; }

    // Another language's word for true or false, such as vrai, is equal to the truth value that it names.
    void add_truth_word(std::string_view folded_word, bool truth) {
        truth_words_.emplace(folded_word, truth);
    }
    Value as_truth_if_spelt(Value thing) const;

private:
    bool equal_atoms(const Call& call, Value a, Value b) const;
    bool equal_lists(const Call& call, Value a, Value b) const;

    Cell& case_ignored_;
    std::map<std::string, bool> truth_words_;
    bool lists_mutated_ = false;
};

// The same for any two things that are equal, whether or not case counts.
std::size_t hash_for_equal(const Call& call, Value thing);

}  // namespace triglot::logo
