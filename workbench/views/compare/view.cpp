#include "workbench/views/compare/view.hpp"

namespace triglot::workbench {

CompareReport compare_view(const Experiment& experiment, const CompareOptions& options, Format format) {
    if (format == Format::HTML || format == Format::SVG) {
        // A picture runs each side again, and then takes time to lay out.
        const TimeLimit leaves_time_to_write(*experiment.options.stop, options.time_limit * 0.9);
        const double share = options.time_limit / 4;
        const Comparison comparison = compare_scopes(experiment, share);
        return {(format == Format::HTML ? comparison_page : comparison_slide)(comparison, share),
                comparison.same};
    }
    const Comparison comparison = compare_scopes(experiment, options.time_limit);
    return {
        {format == Format::JSON ? comparison_json(comparison) : comparison_text(comparison, options.style)},
        comparison.same};
}

}  // namespace triglot::workbench
