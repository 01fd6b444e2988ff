#include "logo/data/containment.hpp"

#include <algorithm>
#include <unordered_set>
#include <vector>

namespace triglot::logo {
namespace {

constexpr std::int64_t unranked = std::int64_t{1} << 60;
constexpr std::int64_t lowest = -unranked;  // For a list with no array inside, which every search can skip.
// Ranks are given far apart, so that a link that is put between two others finds a rank between theirs.
constexpr std::int64_t spacing = 1 << 16;
// A search notes only one pair in so many. A later one meets a noted pair soon enough.
constexpr std::size_t pairs_per_milestone = 32;
constexpr std::size_t arrays_before_remembering = 8;

bool has_members(Value value) { return value.is_pair() || is_array(value); }

std::int64_t rank_of(Value array) {
    const Value rank = array.slot(Array::rank_slot);
    return rank.is_small() ? rank.as_small() : unranked;
}

}  // namespace

// Finds the parts of a value that rank above a ceiling. It changes nothing.
class Containment::Search {
public:
    Search(const WeakTable& list_ranks, Value value, Rank ceiling)
        : list_ranks_(list_ranks), ceiling_(ceiling) {
        for (;; value = pending_.back(), pending_.pop_back()) {
            if (value.is_pair()) {
                enter_list(value);
            } else {
                enter_array(value);
            }
            if (pending_.empty()) break;
        }
        if (!milestones.empty()) milestones.push_back(first_pair_);
    }

    std::vector<Value> arrays;
    std::vector<Value> milestones;  // Some of the pairs, if there are many.
    Rank highest_skipped = lowest;

private:
    bool skips(Rank rank) {
        if (rank > ceiling_) return false;
        highest_skipped = std::max(highest_skipped, rank);
        return true;
    }

    void enter_array(Value array) {
        if (skips(rank_of(array))) return;
        if (arrays.size() >= arrays_before_remembering) {
            if (!seen_.insert(array.bits()).second) return;
            poll_limits();
        }
        arrays.push_back(array);
        for (const Value member : Array{array}.items()) {
            if (has_members(member)) pending_.push_back(member);
        }
    }

    // Each milestone is a pair that the search will not pass again, so it ends even on a circular list.
    void enter_list(Value list) {
        for (; list.is_pair(); list = list.cdr()) {
            if (!seen_.empty() && seen_.contains(list.bits())) return;
            const std::optional<Value> rank = list_ranks_.size() == 0 ? std::nullopt : list_ranks_.find(list);
            if (rank && skips(rank->as_small())) return;
            if (++pairs_ == 1) first_pair_ = list;
            if (pairs_ % pairs_per_milestone == 0) {
                poll_limits();
                seen_.insert(list.bits());
                milestones.push_back(list);
            }
            if (has_members(list.car())) pending_.push_back(list.car());
        }
    }

    const WeakTable& list_ranks_;
    Rank ceiling_;
    std::vector<Value> pending_;
    std::unordered_set<std::uint64_t> seen_;
    std::size_t pairs_ = 0;
    Value first_pair_;
};

bool Containment::admits(Array array, Value value) {
    if (!has_members(value)) return true;
    const Rank ceiling = rank_of(array.value) - 1;
    const Search search(list_ranks_, value, ceiling);
    if (std::ranges::find(search.arrays, array.value) != search.arrays.end()) return false;
    give_rank(search, std::max(ceiling, lowest));
    return true;
}

void Containment::note_unchecked_store(Value array_or_pair, Value value) {
    if (!has_ranked_ || !has_members(value)) return;
    // There is no telling what a pair lies inside, so it may have any rank.
    const Rank ceiling = array_or_pair.is_pair() ? lowest : rank_of(array_or_pair);
    if (ceiling != unranked) give_rank(Search(list_ranks_, value, ceiling), ceiling);
}

// Any rank from the highest that was skipped up to the ceiling would keep the rule. A low one is best, as
// more searches will skip it.
void Containment::give_rank(const Search& search, Rank ceiling) {
    if (search.arrays.empty() && search.milestones.empty()) return;
    has_ranked_ = true;
    Rank rank = search.highest_skipped;
    if (!search.arrays.empty()) {
        if (rank == lowest) bottom_ -= spacing;
        rank = rank == lowest ? std::min(bottom_, ceiling) : rank + std::min(spacing, (ceiling - rank) / 2);
    }
    // The arrays come first. If there is then no memory to note a pair, the rule still holds.
    for (const Value array : search.arrays) array.slot(Array::rank_slot) = Value::small(rank);
    for (const Value pair : search.milestones) list_ranks_.set(pair, Value::small(rank));
}

}  // namespace triglot::logo
