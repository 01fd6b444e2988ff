#include "workbench/views/inspect/view.hpp"

#include "common/host/exit_status.hpp"
#include "common/text/fitting.hpp"
#include "workbench/views/inspect/inspector.hpp"
#include "workbench/views/inspect/reports.hpp"

namespace triglot::workbench {

ViewReport inspect_view(const Experiment& experiment, const InspectOptions& options, Format format) {
    using namespace inspect;
    const Stage drawn = options.stage.value_or(Stage::Tree);
    if (format == Format::SVG && drawn != Stage::Tree && drawn != Stage::Core)
        throw UsageError("only the tree and core stages can be drawn, not " + std::string(name_of(drawn)));

    const Inspection inspection = inspect_stages(experiment, options);
    const std::span<const Stage> stages = options.stage ? std::span<const Stage>(&drawn, 1) : all_stages;
    ViewReport report{.notes = inspection.notes, .ending = inspection.ending};
    switch (format) {
        case Format::Text: report.text = text_report(inspection, stages); break;
        case Format::JSON: report.text = json_report(inspection, stages); break;
        case Format::SVG: report.text = picture_report(inspection, drawn); break;
        case Format::HTML: report.text = page_report(inspection, stages); break;
    }
    if (format == Format::JSON) report.notes.clear();  // It holds them.
    if (format == Format::Text && options.stage) {
        for (const std::string& remark : inspection[drawn].remarks)
            report.notes.push_back(escape_controls(remark));
    }
    return report;
}

}  // namespace triglot::workbench
