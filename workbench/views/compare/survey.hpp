// The model of `compare` for three or more policies: which of them agree, and why the others do not.
#pragma once

#include "workbench/views/compare/comparison.hpp"

namespace triglot::workbench {

struct Survey {
    Policies policies;
    std::vector<Side> sides = {};           // One for each policy.
    std::vector<Policies> groups = {};      // The policies of each give one result.
    std::vector<Comparison> partings = {};  // One for each two groups, between their first policies.
    bool same = true;                       // As Comparison::same, for all of them.
    std::vector<std::string> notes = {};
};

// `time_limit` is in seconds for all the runs together, and zero is none.
Survey survey_scopes(const Experiment& experiment, const Policies& policies, double time_limit);

}  // namespace triglot::workbench
