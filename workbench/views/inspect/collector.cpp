#include "workbench/views/inspect/collector.hpp"

#include <algorithm>

#include "common/source/reporter.hpp"
#include "common/text/fitting.hpp"
#include "workbench/views/inspect/bytecode.hpp"
#include "workbench/views/inspect/core_tree.hpp"

namespace triglot::workbench::inspect {
namespace {

constexpr std::size_t most_warnings = 10;

}  // namespace

StageCollector::StageCollector(Session& session, QuietRunner& runner, const Source& source,
                               double seconds_for_form, Inspection& inspection)
    : session_(session),
      runner_(runner),
      inspection_(inspection),
      describer_(session.language(), source, inspection.texts.size() - 1),
      seconds_for_form_(seconds_for_form) {
    inspection_[Stage::Tokens].sections.push_back(
        {describer_.place_of(source.span(0, source.text().size()))});
}

void StageCollector::on_token(std::string_view kind, Span span) {
    inspection_[Stage::Tokens].sections.back().parts.push_back(
        {.kind = std::string(kind), .label = describer_.text_of(span), .place = describer_.place_of(span)});
}

void StageCollector::on_tree(ParseTree tree) {
    Section section{describer_.place_of(tree.nodes.front().span), std::move(tree.grouped)};
    for (TreeNode& node : tree.nodes) {
        section.parts.push_back({std::move(node.kind), std::move(node.label), std::move(node.note), "",
                                 describer_.place_of(node.span, section.place), node.depth});
    }
    inspection_[Stage::Tree].sections.push_back(std::move(section));
}

void StageCollector::on_expansion(Expansion expansion) {
    StageResult& result = inspection_[Stage::Expansion];
    // Where one text has an expansion, it goes without saying that another has none.
    const bool is_first = inspection_.texts.size() == 1;
    if (!is_first && result.listing.text.empty() && !expansion.text.empty()) result.remarks.clear();
    for (std::string& remark : expansion.remarks) {
        const bool is_needless = expansion.text.empty() && !result.listing.text.empty();
        if (!is_needless && std::ranges::count(result.remarks, remark) == 0)
            result.remarks.push_back(std::move(remark));
    }
    const std::size_t start = result.listing.text.size();
    result.listing.text += expansion.text;
    Place latest = describer_.place_of({});
    for (const Expansion::Piece& piece : expansion.pieces) {
        latest = describer_.place_of(piece.span, latest);
        result.listing.pieces.push_back({start + piece.begin, start + piece.end, latest});
    }
}

void StageCollector::on_lowered(Span form, const core::Expression& expression, Value compiled) {
    const Place place = describer_.place_of(form);
    inspection_[Stage::Core].sections.push_back(core_tree(expression, place, describer_));
    if (session_.interpreter().options().engine == nullptr) return;
    for (Section& section : bytecode_of(compiled, place, describer_))
        inspection_[Stage::Bytecode].sections.push_back(std::move(section));
}

void StageCollector::on_warning(const Error& error) {
    if (++warnings_ > most_warnings) return;
    inspection_.notes.push_back("note: " + describe_place(error.span, session_.sources()) +
                                " is an error if a run gets there: " + escape_controls(error.message));
}

void StageCollector::begin_form() {
    end_form();
    runner_.catch_up();
    time_for_form_.emplace(*session_.options().stop, seconds_for_form_);
}

}  // namespace triglot::workbench::inspect
