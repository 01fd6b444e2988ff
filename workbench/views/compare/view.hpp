// `compare`: where lexical and dynamic scope part on one program, why, and how to repair it.
#pragma once

#include "workbench/views/compare/reports.hpp"

namespace triglot::workbench {

struct CompareOptions {
    double time_limit = 0;  // In seconds, for all the runs together. Zero is none.
    TextStyle style = {};
};

// An error of either run is a part of the text, so the report has no ending of its own.
struct CompareReport : ViewReport {
    bool same = true;  // As Comparison::same.
};

// As text, JSON, a page or a slide.
CompareReport compare_view(const Experiment& experiment, const CompareOptions& options, Format format);

}  // namespace triglot::workbench
