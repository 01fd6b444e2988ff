// `triglot compare`, which exits as diff does.

#include "common/host/exit_status.hpp"
#include "workbench/views/compare/reports.hpp"
#include "workbench/views/page/compare_page.hpp"

namespace triglot::workbench {

int run_compare(const Invocation& invocation) {
    const Comparison comparison = compare_scopes(experiment_of(invocation), invocation.request.time_limit);
    const std::string& format = invocation.request.view.format;
    if (format == "html") {
        page::write(invocation, compare_page(comparison));
    } else {
        invocation.write_report(format == "json" ? comparison_json(comparison)
                                                 : comparison_text(comparison, text_style_of(invocation)));
    }
    return comparison.same ? 0 : 1;
}

}  // namespace triglot::workbench
