// A parse tree is laid out and drawn as a call tree is.

#include "common/text/counts.hpp"
#include "common/text/fitting.hpp"
#include "workbench/views/call_tree/key.hpp"
#include "workbench/views/call_tree/layout.hpp"
#include "workbench/views/call_tree/svg.hpp"
#include "workbench/views/inspect/reports.hpp"
#include "workbench/views/watched_run.hpp"

namespace triglot::workbench::inspect {
namespace {

using namespace call_tree;

constexpr std::size_t most_boxes = 1000;
constexpr std::size_t deepest_box = 60;
constexpr std::size_t widest_phrase = 32;  // In columns.
constexpr int comfortable_width = 1600;    // In pixels.

Box box_for(const Part& part, bool shows_kind) {
    Box box;
    const auto add_row = [&](Tone tone, const std::string& text) {
        if (text.empty()) return;
        box.rows.push_back({{tone, clipped(escape_controls(escape_newlines(text)), widest_phrase)}});
        box.size.width = std::max(box.size.width, width_of(box.rows.back()[0].text));
    };
    add_row(Tone::Remark, part.role);
    if (shows_kind || part.label.empty())
        add_row(part.kind == "error" ? Tone::Trouble : Tone::Plain, part.kind);
    add_row(Tone::Value, part.label);
    add_row(Tone::Remark, part.note);
    box.size = {box.size.width + 2 * padding_across,
                static_cast<int>(box.rows.size()) * row_height + 2 * padding_down};
    return box;
}

}  // namespace

std::string picture_report(const Inspection& inspection, Stage stage) {
    std::vector<Box> boxes(1);
    std::size_t left_out = 0;
    for (const Section& section : inspection[stage].sections) {
        std::vector<Index> ancestors = {root};
        for (const Part& part : section.parts) {
            if (boxes.size() > most_boxes || part.depth > deepest_box) {
                ++left_out;
                continue;
            }
            ancestors.resize(part.depth + 1);
            boxes[ancestors.back()].children.push_back(boxes.size());
            ancestors.push_back(boxes.size());
            boxes.push_back(box_for(part, stage == Stage::Core || part.depth == 0));
        }
    }

    // A wide tree would be shrunk until it could not be read, but a tall one can be scrolled.
    Picture picture = lay_out(boxes, {}, comfortable_width, comfortable_width);
    if (picture.size.width > comfortable_width) {
        Picture turned = lay_out(boxes, {.is_turned = true}, comfortable_width, comfortable_width);
        if (turned.size.width < picture.size.width) picture = std::move(turned);
    }
    std::vector<Phrase> remarks;
    if (boxes.size() == 1) remarks.push_back({Tone::Remark, "There is no tree to draw."});
    if (left_out > 0) remarks.push_back({Tone::Remark, "Not drawn: " + counted(left_out, "more node") + "."});
    if (inspection.ending.error)
        remarks.push_back({Tone::Trouble, first_line_clipped(inspection.ending.error->message, 100)});
    add_key_and_margin(picture, {}, remarks);
    const std::string title = stage == Stage::Core ? "Core expressions" : "Parse trees";
    return svg_of(picture, inspection.texts.empty() ? title : title + " of " + inspection.texts.front().name);
}

}  // namespace triglot::workbench::inspect
