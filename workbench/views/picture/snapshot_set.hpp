// Some of the snapshots of a series: those that show one box or arrow.
//
// A box is seldom shown again once it has gone, so the set is kept as runs of consecutive numbers.
#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <vector>

namespace triglot::workbench::diagram {

class SnapshotSet {
public:
    // Snapshots must be added in order.
    void add(std::size_t snapshot) { append({snapshot, snapshot + 1}); }

    void add(const SnapshotSet& other) {
        std::vector<Run> all;
        std::ranges::merge(runs_, other.runs_, std::back_inserter(all), {}, &Run::first, &Run::first);
        runs_.clear();
        for (const Run run : all) append(run);
    }

    bool meets(const SnapshotSet& other) const {
        auto mine = runs_.begin();
        auto theirs = other.runs_.begin();
        while (mine != runs_.end() && theirs != other.runs_.end()) {
            if (mine->first < theirs->end && theirs->first < mine->end) return true;
            ++(mine->end < theirs->end ? mine : theirs);
        }
        return false;
    }

private:
    struct Run {
        std::size_t first;
        std::size_t end;  // Just after the last.
    };

    void append(Run run) {
        if (runs_.empty() || runs_.back().end < run.first) runs_.push_back(run);
        runs_.back().end = std::max(runs_.back().end, run.end);
    }

    std::vector<Run> runs_;  // In order. No two touch.
};

}  // namespace triglot::workbench::diagram
