#include "workbench/views/inspect/margins.hpp"

#include "common/text/fitting.hpp"

namespace triglot::workbench::inspect {
namespace {

// A deeper node shows its depth as a number, or the size of the text would be quadratic.
constexpr std::size_t deepest_branch = 32;

std::vector<std::string> branches_to(const std::vector<Part>& nodes) {
    std::vector<std::string> margins(nodes.size());
    std::vector<bool> goes_on;  // By depth: whether a line runs down to a later node.
    for (std::size_t index = nodes.size(); index-- > 0;) {
        const std::size_t depth = nodes[index].depth;
        goes_on.resize(depth + 1);
        std::string& margin = margins[index];
        for (std::size_t level = 1; level < std::min(depth, deepest_branch); ++level)
            margin += goes_on[level] ? "│  " : "   ";
        if (depth > deepest_branch) margin += "[" + std::to_string(depth) + "] ";
        if (depth > 0) margin += goes_on[depth] ? "├─ " : "└─ ";
        goes_on[depth] = true;
    }
    return margins;
}

}  // namespace

std::vector<std::string> margins_of(const Section& section, Stage stage, const Positions& positions) {
    if (stage == Stage::Tree || stage == Stage::Core) return branches_to(section.parts);
    std::vector<std::string> margins;
    std::size_t width = 0;
    for (const Part& part : section.parts) {
        const Position& start = positions.begin_of(part.place);
        margins.push_back(stage == Stage::Tokens
                              ? std::to_string(start.line) + ":" + std::to_string(start.column)
                              : std::to_string(margins.size() + 1));
        width = std::max(width, margins.back().size());
    }
    for (std::string& margin : margins)
        margin = stage == Stage::Tokens ? padded(margin, width + 2) : right_aligned(margin, width + 2) + " ";
    return margins;
}

}  // namespace triglot::workbench::inspect
