// A comparison as a stepping page: the explanation, the repair, and a recording of each run.

#include "workbench/views/compare/reports.hpp"
#include "workbench/views/page/page.hpp"

namespace triglot::workbench {
namespace {

std::vector<page::Paragraph> explanation_of(const Comparison& comparison) {
    std::vector<page::Paragraph> paragraphs = {{"verdict", comparison.verdict}};
    std::string cause;
    for (const std::string& sentence : comparison.sentences) cause += (cause.empty() ? "" : " ") + sentence;
    paragraphs.push_back({"cause", cause});
    for (const std::string& note : comparison.notes) paragraphs.push_back({"note", note});
    return paragraphs;
}

std::vector<page::Paragraph> paragraphs_of(const Repair& repair) {
    std::vector<page::Paragraph> paragraphs = {{"repair", repair.advice + " " + repair.confirmation}};
    for (const Repair::Line& line : repair.lines) {
        std::string number = std::to_string(line.number);
        number.resize(std::max<std::size_t>(number.size(), 3), ' ');
        if (!line.before.empty()) paragraphs.push_back({"line removed", "- " + number + " " + line.before});
        paragraphs.push_back({"line added", "+ " + number + " " + line.after});
    }
    return paragraphs;
}

page::Recording record_side(const Comparison& comparison, const Column& column, double seconds) {
    page::Plan plan;
    if (comparison.divergence) {
        const Search& search = *comparison.divergence.*column.search;
        plan = {.first_step = page::start_for(search.step), .explained_access = search.access};
    }
    plan.folds_top_level_procedures = true;
    const Experiment experiment = comparison.to_run_again(column);
    const TimeLimit limit(*experiment.options.stop, seconds);
    return page::record(experiment, comparison.notation, plan);
}

}  // namespace

ViewReport comparison_page(const Comparison& comparison, double seconds_each) {
    page::Page page{comparison.experiment.title(), explanation_of(comparison)};
    if (comparison.repair) page.repair = paragraphs_of(*comparison.repair);
    for (const Column& column : comparison.columns())
        page.recordings.push_back(record_side(comparison, column, seconds_each));
    page.tokenise = comparison.experiment.options.language->capabilities.tokens;
    page.stop = comparison.experiment.options.stop.get();
    return page::report_of(page);
}

}  // namespace triglot::workbench
