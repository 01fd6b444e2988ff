// The check that `setitem` makes, that an array is not put inside itself.
//
// Searching all of the new value each time would make a chain of N linked arrays cost N * N steps. So
// whatever has been searched gets a number, its rank, under one rule: nothing has inside it an array of a
// higher rank than its own. What has never been searched is unranked, which counts as highest of all.
//
// A search for an array can then skip everything of a lower rank. To add a link to a chain, a program says
// `setitem 1 :new :chain`. The new array is unranked, and all but the first link of the chain have ranks from
// earlier searches, so this search looks at one link. Whatever it did look at is then ranked below the array,
// and the rule holds again. A rank is only ever lowered, so what holds the array need not be known.
//
// Ranks are like the line numbers of an old BASIC program: they are given far apart, so that a link that is
// put between two others finds a rank between theirs, and where they get crowded some are spread out again.
#pragma once

#include "common/data/heap/weak_table.hpp"
#include "logo/data/types.hpp"

namespace triglot::logo {

class Containment {
public:
    explicit Containment(Heap& heap) : list_ranks_(heap) {}

    // Call one of these before storing a value in an array or a pair that already exists.

    // False if the value is the array, or has it inside. It must then not be stored.
    [[nodiscard]] bool admits(Array array, Value value);
    // For the mutators that allow a cycle.
    void note_unchecked_store(Value array_or_pair, Value value);

private:
    using Rank = std::int64_t;
    class Search;

    void give_ranks(const Search& search, Rank ceiling);

    WeakTable list_ranks_;  // A pair has no room for a rank, so a few pairs of each long list are noted here.
    bool has_ranked_ = false;
};

}  // namespace triglot::logo
