#include "workbench/views/compare/view.hpp"

namespace triglot::workbench {

CompareReport compare_view(const Experiment& experiment, const CompareOptions& options, Format format) {
    if (format == Format::HTML) {
        // A page runs each side again, to record it, and then takes time to lay out.
        const double share = options.time_limit / 4;
        const Comparison comparison = compare_scopes(experiment, share);
        return {comparison_page(comparison, share), comparison.same};
    }
    const Comparison comparison = compare_scopes(experiment, options.time_limit);
    return {
        {format == Format::JSON ? comparison_json(comparison) : comparison_text(comparison, options.style)},
        comparison.same};
}

}  // namespace triglot::workbench
