#include "workbench/views/compare/view.hpp"

#include "common/host/exit_status.hpp"

namespace triglot::workbench {
namespace {

bool is_picture(Format format) { return format == Format::HTML || format == Format::SVG; }

CompareReport worksheet_report(const Experiment& experiment, const CompareOptions& options, Format format) {
    if (is_picture(format)) throw UsageError("compare --each writes text or JSON, and no page or slide");
    const Worksheet sheet = make_worksheet(experiment, options.policies, options.time_limit);
    return {{format == Format::JSON ? worksheet_json(sheet) : worksheet_text(sheet, options.style)},
            sheet.is_same(),
            sheet.prelude_was_cut_short};
}

CompareReport survey_report(const Experiment& experiment, const CompareOptions& options, Format format) {
    if (is_picture(format))
        throw UsageError("a page or a slide shows two policies: give --scopes two, or ask for text or JSON");
    const Survey survey = survey_scopes(experiment, options.policies, options.time_limit);
    return {{format == Format::JSON ? survey_json(survey) : survey_text(survey, options.style)},
            survey.same,
            std::ranges::any_of(survey.sides, &Side::prelude_was_cut_short)};
}

CompareReport pair_report(const Experiment& experiment, const CompareOptions& options, Format format) {
    const PolicyPair policies = PolicyPair::of(*options.policies.at(0), *options.policies.at(1));
    if (is_picture(format)) {
        // A picture runs each side again, and then takes time to lay out.
        const TimeLimit leaves_time_to_write(*experiment.options.stop, options.time_limit * 0.9);
        const double share = options.time_limit / 4;
        const Comparison comparison = compare_scopes(experiment, policies, share);
        return {(format == Format::HTML ? comparison_page : comparison_slide)(comparison, share),
                comparison.same};
    }
    const Comparison comparison = compare_scopes(experiment, policies, options.time_limit);
    return {
        {format == Format::JSON ? comparison_json(comparison) : comparison_text(comparison, options.style)},
        comparison.same,
        comparison.first.prelude_was_cut_short || comparison.second.prelude_was_cut_short};
}

}  // namespace

CompareReport compare_view(const Experiment& experiment, const CompareOptions& options, Format format) {
    for (const EnvironmentPolicy* policy : options.policies) check_options(experiment.under(*policy).options);
    if (options.each) return worksheet_report(experiment, options, format);
    return (options.policies.size() > 2 ? survey_report : pair_report)(experiment, options, format);
}

}  // namespace triglot::workbench
