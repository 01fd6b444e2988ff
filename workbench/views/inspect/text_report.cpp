#include "common/text/fitting.hpp"
#include "workbench/views/inspect/margins.hpp"
#include "workbench/views/inspect/reports.hpp"
#include "workbench/views/watched_run.hpp"

namespace triglot::workbench::inspect {
namespace {

constexpr std::size_t page_width = 100;

std::string line_for(const Part& part, std::size_t kind_width) {
    std::string line = part.role.empty() ? "" : part.role + ": ";
    line += part.label.empty() ? part.kind : padded(part.kind, kind_width) + " " + part.label;
    if (!part.note.empty()) line += "  (" + part.note + ")";
    return escape_controls(escape_newlines(line));
}

void add_section(std::string& text, const Section& section, Stage stage, const Positions& positions) {
    const std::string heading = escape_controls_in_lines(section.heading);
    const std::string line = "line " + std::to_string(positions.begin_of(section.place).line) + ":\n";
    if (stage == Stage::Tree && !heading.empty()) text += heading + "\n";
    if (stage == Stage::Core) text += line;
    if (stage == Stage::Bytecode) text += heading + ", " + line;
    std::size_t kind_width = 0;
    if (stage == Stage::Tokens) {
        for (const Part& part : section.parts) kind_width = std::max(kind_width, part.kind.size() + 1);
    }
    const std::vector<std::string> margins = margins_of(section, stage, positions);
    for (std::size_t index = 0; index < margins.size(); ++index)
        text += margins[index] + line_for(section.parts[index], kind_width) + "\n";
}

}  // namespace

std::string text_report(const Inspection& inspection, std::span<const Stage> stages) {
    const Positions positions(inspection.texts);
    std::string text;
    for (const Stage stage : stages) {
        const StageResult& result = inspection[stage];
        if (stages.size() > 1) {
            // A stage that an error kept the programs from is left out.
            if (inspection.ending.error && result.sections.empty() && result.listing.text.empty() &&
                stage != Stage::Tokens)
                continue;
            text.append(text.empty() ? "" : "\n").append("── ").append(name_of(stage)).append(" ──\n");
            for (const std::string& remark : result.remarks) text += paragraph(remark, page_width);
            if (!result.remarks.empty() && !result.listing.text.empty()) text += '\n';
        }
        text += escape_controls_in_lines(result.listing.text);
        for (const Section& section : result.sections) {
            if (&section != result.sections.data()) text += '\n';
            add_section(text, section, stage, positions);
        }
    }
    return text;
}

}  // namespace triglot::workbench::inspect
