// `compare`: where scope policies part on one program, why, and how to repair it.
#pragma once

#include "workbench/views/compare/reports.hpp"

namespace triglot::workbench {

struct CompareOptions {
    double time_limit = 0;  // In seconds, for all the runs together. Zero is none.
    TextStyle style = {};
    Policies policies = usual_policies();  // Two or more: see policies_named.
    bool each = false;                     // A worksheet, with a row for each top-level expression.
};

// An error of either run is a part of the text, so the report has no ending of its own.
struct CompareReport : ViewReport {
    bool same = true;  // As Comparison::same.
    bool prelude_was_cut_short = false;
};

// As text or JSON. Two policies without `each` can also be a page or a slide.
CompareReport compare_view(const Experiment& experiment, const CompareOptions& options, Format format);

}  // namespace triglot::workbench
