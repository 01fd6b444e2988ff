#include "workbench/views/growth/view.hpp"

#include "workbench/views/growth/measure.hpp"
#include "workbench/views/growth/reports.hpp"

namespace triglot::workbench {

ViewReport growth_view(const Experiment& experiment, const GrowthOptions& options, Format format) {
    const Growth growth = measure_growth(experiment, options.call, options.sizes);
    ViewReport report{.ending = growth.ending};
    if (format == Format::JSON) {
        report.text = growth_json(growth);
    } else if (!growth.measurements.empty()) {
        report.text = format == Format::SVG ? growth_plot(growth) : growth_text(growth);
        if (growth.ending.error)
            report.notes.push_back("The measuring ended at N = " + std::to_string(growth.failed_size) + ":");
    }
    return report;
}

}  // namespace triglot::workbench
