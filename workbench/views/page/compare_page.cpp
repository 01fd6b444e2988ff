#include "workbench/views/page/compare_page.hpp"

#include "workbench/views/compare/comparison.hpp"
#include "workbench/views/page/page.hpp"

namespace triglot::workbench {
namespace {

std::vector<page::Paragraph> explanation_of(const Comparison& comparison) {
    std::vector<page::Paragraph> paragraphs = {{"verdict", comparison.verdict}};
    std::string cause;
    for (const std::string& sentence : comparison.sentences) cause += (cause.empty() ? "" : " ") + sentence;
    paragraphs.push_back({"cause", cause});
    if (comparison.repair) {
        paragraphs.push_back({"repair", comparison.repair->advice + " " + comparison.repair->confirmation});
        for (const Repair::Line& line : comparison.repair->lines) {
            const std::string number = std::to_string(line.number);
            if (!line.before.empty()) paragraphs.push_back({"line removed", number + " - " + line.before});
            paragraphs.push_back({"line added", number + " + " + line.after});
        }
    }
    for (const std::string& note : comparison.notes) paragraphs.push_back({"note", note});
    return paragraphs;
}

page::Recording record(const Comparison& comparison, const EnvironmentPolicy& policy,
                       Search Divergence::*side) {
    page::Plan plan;
    if (comparison.divergence) {
        const Search& search = *comparison.divergence.*side;
        plan = {.first_step = page::Plan::around(search.step).first_step, .explained_access = search.access};
    }
    return page::Recorder(comparison.experiment.under(policy), plan).record();
}

}  // namespace

std::string compare_page(const Comparison& comparison) {
    const std::vector<Program>& programs = comparison.experiment.programs;
    page::Page page{programs.empty() ? "" : programs.front().name, explanation_of(comparison)};
    page.recordings.push_back(record(comparison, lexical_scope, &Divergence::lexical));
    page.recordings.push_back(record(comparison, dynamic_scope, &Divergence::dynamic));
    return page::to_html(page);
}

}  // namespace triglot::workbench
