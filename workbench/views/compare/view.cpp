#include "workbench/views/compare/view.hpp"

namespace triglot::workbench {

CompareReport compare_view(const Experiment& experiment, const CompareOptions& options, Format format) {
    const Comparison comparison = compare_scopes(experiment, options.time_limit);
    if (format == Format::HTML) return {comparison_page(comparison), comparison.same};
    return {
        {format == Format::JSON ? comparison_json(comparison) : comparison_text(comparison, options.style)},
        comparison.same};
}

}  // namespace triglot::workbench
