#include "logo/data/containment.hpp"

#include <algorithm>
#include <unordered_map>
#include <vector>

namespace triglot::logo {
namespace {

constexpr std::int64_t unranked = std::int64_t{1} << 60;
constexpr std::int64_t lowest = -unranked;  // As for a list with no array inside, which searches can skip.
constexpr std::int64_t spacing = 1 << 12;
// A search notes only one pair in so many, as a milestone. A later one meets a milestone soon enough.
constexpr std::size_t pairs_per_milestone = 32;
constexpr std::size_t parts_before_remembering = 8;

bool has_members(Value value) { return value.is_pair() || is_array(value); }

// Most values are words or short lists of words, which need no search.
bool is_plain(Value value) {
    for (std::size_t count = 0; value.is_pair(); value = value.cdr()) {
        if (has_members(value.car()) || ++count == pairs_per_milestone) return false;
    }
    return !is_array(value);
}

std::int64_t rank_of(Value array) {
    const Value rank = array.slot(Array::rank_slot);
    return rank.is_small() ? rank.as_small() : unranked;
}

// The more arrays are ranked at once, the further apart they go, so that such work is seldom repeated.
// This is the rule of Dietz and Sleator for keeping order in a list.
std::int64_t room_for(std::int64_t arrays) { return 4 * arrays * std::min<std::int64_t>(arrays, 1 << 24); }

}  // namespace

// Finds the arrays and milestones in a value that rank above a floor. It changes nothing.
class Containment::Search {
public:
    // A part's height is 0 if it is a list with no array inside, and 1 if it has only what was skipped.
    // An array is higher than that, and than all that is inside it.
    struct Part {
        Value value;
        std::int64_t height;
    };

    Search(const WeakTable& list_ranks, Value value, Rank floor) : list_ranks_(list_ranks), floor_(floor) {
        for (pending_.push_back({value}); !pending_.empty();) {
            const Task task = pending_.back();
            pending_.pop_back();
            if (task.is_leaving) {
                leave(task);
            } else if (!is_passed_over(task.part)) {
                enter(task.part);
            }
        }
        // A list often grows at its front, and the next search can then stop here.
        if (value.is_pair() && pairs_ >= pairs_per_milestone) parts.push_back({value, height});
    }

    std::vector<Part> parts;
    std::int64_t arrays = 0;  // How many of those are arrays.
    std::int64_t height = 0;  // Of what has been seen of the part that is being searched; at last, of all.
    Rank highest_skipped = lowest;
    bool has_cycle = false;  // If so, the heights mean nothing.

private:
    struct Task {
        Value part;
        bool is_leaving = false;
        std::int64_t outer_height = 0;
    };

    static constexpr std::int64_t unfinished = -1;

    std::optional<Rank> known_rank(Value part) const {
        if (is_array(part)) return rank_of(part);
        const std::optional<Value> rank = list_ranks_.size() == 0 ? std::nullopt : list_ranks_.find(part);
        return rank ? std::optional(rank->as_small()) : std::nullopt;
    }

    bool is_passed_over(Value part) {
        if (const std::optional<Rank> rank = known_rank(part); rank && *rank <= floor_) {
            highest_skipped = std::max(highest_skipped, *rank);
            if (*rank != lowest) height = std::max<std::int64_t>(height, 1);
            return true;
        }
        const auto seen = heights_.find(part.bits());
        if (seen == heights_.end()) return false;
        has_cycle = has_cycle || seen->second == unfinished;
        height = std::max(height, seen->second);
        return true;
    }

    // The search does not pass a remembered part again, so it ends even in a cycle.
    void enter(Value part) {
        if (is_array(part) || ++pairs_ % pairs_per_milestone == 0) {
            if (++entered_ > parts_before_remembering) {
                poll_limits();
                heights_[part.bits()] = unfinished;
            }
            pending_.push_back({part, true, std::exchange(height, 0)});
        }
        if (is_array(part)) {
            for (const Value member : Array{part}.items()) add_task(member);
        } else {
            add_task(part.cdr());
            add_task(part.car());
        }
    }

    void add_task(Value member) {
        if (has_members(member)) pending_.push_back({member});
    }

    void leave(const Task& task) {
        if (is_array(task.part)) {
            ++arrays;
            height = std::max<std::int64_t>(height, 1) + 1;
        }
        parts.push_back({task.part, height});
        if (const auto seen = heights_.find(task.part.bits()); seen != heights_.end()) seen->second = height;
        height = std::max(height, task.outer_height);
    }

    const WeakTable& list_ranks_;
    Rank floor_;
    std::vector<Task> pending_;
    std::unordered_map<std::uint64_t, std::int64_t> heights_;
    std::size_t pairs_ = 0;
    std::size_t entered_ = 0;
};

bool Containment::admits(Array array, Value value) {
    if (is_plain(value)) return true;
    const Rank ceiling = rank_of(array.value) - 1;
    // If there is no room for what was found, more is searched, so that it can be moved down too.
    for (Rank floor = ceiling;;) {
        const Search search(list_ranks_, value, floor);
        if (std::ranges::count(search.parts, array.value, &Search::Part::value) != 0) return false;
        const Rank room = room_for(search.arrays);
        if (ceiling - search.highest_skipped >= room || search.highest_skipped == lowest) {
            give_ranks(search, std::max(ceiling, lowest));
            return true;
        }
        floor = std::max(ceiling - 4 * room, lowest);
    }
}

// The lowest rank is right wherever the value goes, and nothing has to be given it twice.
void Containment::note_unchecked_store(Value array_or_pair, Value value) {
    if (!has_ranked_ || is_plain(value)) return;
    if (is_array(array_or_pair) && rank_of(array_or_pair) == unranked) return;
    give_ranks(Search(list_ranks_, value, lowest), lowest);
}

// Spreads the parts by height between what was skipped and the ceiling, and as near to 0 as may be.
void Containment::give_ranks(const Search& search, Rank ceiling) {
    if (search.parts.empty()) return;
    has_ranked_ = true;
    const std::int64_t levels = std::max<std::int64_t>(search.height, 1);
    const Rank widest = std::max(spacing, 2 * room_for(search.arrays) / levels);
    const Rank base = std::max(search.highest_skipped, std::min<Rank>(ceiling, 0) - levels * widest);
    const Rank step = std::min(widest, (ceiling - base) / levels);
    const auto rank_for = [&](const Search::Part& part) {
        const std::int64_t height = search.has_cycle ? search.height : part.height;
        if (height == 0) return lowest;
        return height == 1 ? search.highest_skipped : base + (height - 1) * step;
    };

    // The arrays come first. If there is then no memory to note a pair, the rule still holds.
    for (const Search::Part& part : search.parts) {
        if (is_array(part.value))
            part.value.slot(Array::rank_slot) = Value::small(std::min(rank_of(part.value), rank_for(part)));
    }
    for (const Search::Part& part : search.parts) {
        if (part.value.is_pair()) list_ranks_.set(part.value, Value::small(rank_for(part)));
    }
}

}  // namespace triglot::logo
