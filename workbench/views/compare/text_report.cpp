// A comparison for a person: the columns, the first divergence, its cause, its repair, and the rest.

#include "common/text/counts.hpp"
#include "common/text/fitting.hpp"
#include "common/text/utf8.hpp"
#include "workbench/views/compare/reports.hpp"
#include "workbench/views/compare/wording.hpp"

namespace triglot::workbench {
namespace {

constexpr std::size_t most_repair_lines = 12;
constexpr std::size_t longest_title = 40;

std::string action_of(const Divergence& divergence) {
    return (divergence.action == Access::Action::Assign ? "the assignment to " : "the read of ") +
           divergence.name;
}

std::string times_of(const Divergence& divergence) {
    return divergence.times > 1 ? " (" + counted(divergence.times, "time") + ")" : "";
}

std::string title_of(const SearchedFrame& frame) {
    if (frame.number == 0) return frame.name;
    const std::string block = std::string(frame.block_word) + (frame.name == "top level" ? " at " : " in ");
    return clipped(escape_controls("f" + std::to_string(frame.number) + ": " + (frame.is_block ? block : "") +
                                   frame.name),
                   longest_title);
}

std::string path_text(std::string_view policy, const Search& search, const Divergence& divergence,
                      TextStyle style) {
    std::size_t title_width = 0;
    for (const Search* either : {&divergence.first, &divergence.second}) {
        for (const SearchedFrame& frame : either->path)
            title_width = std::max(title_width, utf8::width(title_of(frame)));
    }
    std::string text = "  " + std::string(policy) + " scope searches\n";
    for (const SearchedFrame& frame : search.path) {
        std::string result = "no " + escape_controls(divergence.name);
        if (frame.has_name) {
            const SourcePlace& bound_at = search.found->bound_at;
            result = escape_controls(frame.bindings) + "   <- found" +
                     (bound_at.line == 0 ? "" : ", bound on " + line_of(bound_at, divergence));
        } else if (frame.number == 0) {
            result += "   <- unbound";
        } else if (!frame.bindings.empty()) {
            result += ", only " + clipped(escape_controls(frame.bindings), style.width / 2);
        }
        text += "    " + padded(title_of(frame), title_width) + "   " + result + "\n";
        if (frame.left_out > 0) text += "    ... " + counted(frame.left_out, "more frame") + "\n";
    }
    return text;
}

std::string divergence_text(const Comparison& comparison, TextStyle style) {
    const Divergence& divergence = *comparison.divergence;
    const SourcePlace& place = divergence.place;
    const std::string where = place.line == 0 ? ""
                                              : " at " + place.file + ":" + std::to_string(place.line) + ":" +
                                                    std::to_string(place.column);
    std::string text =
        escape_controls("First divergence: " + action_of(divergence) + where + times_of(divergence)) + "\n" +
        divergence.quotation;
    for (const Column& column : comparison.columns())
        text += path_text(column.policy.name(), divergence.*column.search, divergence, style);
    return text;
}

std::string repair_text(const std::string& heading, const Repair& repair, const Divergence& divergence,
                        TextStyle style) {
    std::string text = paragraph(heading + repair.advice + " " + repair.confirmation, style.width);
    for (std::size_t index = 0; index < std::min(repair.lines.size(), most_repair_lines); ++index) {
        const Repair::Line& line = repair.lines[index];
        const std::string file = line.file == divergence.place.file ? "" : escape_controls(line.file) + ":";
        text += right_aligned(file + std::to_string(line.number), 5) + " | " +
                clipped(escape_controls(line.after), style.width) + "\n";
    }
    if (repair.lines.size() > most_repair_lines) {
        text += "    ... " + counted(repair.lines.size() - most_repair_lines, "more line") + "\n";
    }
    return text;
}

std::string lack_of_repair(const Comparison& comparison) {
    if (comparison.cause != Cause::FrameGone)
        return "No repair was found that running the program would confirm.";
    return "No repair was found. Renaming cannot bring a frame back: under " +
           scope_name(*comparison.policies.second) +
           " the value has to come in as an argument, or be kept in a global.";
}

std::string later_text(const Comparison& comparison, TextStyle style) {
    const Divergence& first = *comparison.divergence;
    const auto [left, right] = comparison.columns();
    std::string text = comparison.later.empty() ? "" : "Later divergences:\n";
    for (const Divergence& later : comparison.later) {
        const auto found = [&](const Search& search) {
            if (!search.found) return "no " + later.name;
            const std::string& value = search.found->value;
            return later.name + (value.empty() ? "" : " = " + clipped(value, 32)) + " in " +
                   title_of(search.path.back());
        };
        const std::string where = later.place.line == 0 ? "" : line_of(later.place, first) + ", ";
        text += "  " +
                escape_controls(where + action_of(later) + times_of(later) + ": " +
                                std::string(left.policy.name()) + " finds " + found(later.*left.search) +
                                ", " + std::string(right.policy.name()) + " " + found(later.*right.search)) +
                "\n";
    }
    if (comparison.later_left_out > 0)
        text += "  ... and at " + counted(comparison.later_left_out, "more place") + "\n";
    if (comparison.parted && comparison.parted->line != 0) {
        text += paragraph("After " + line_of(*comparison.parted, first) +
                              " the runs take different paths, and are matched no further.",
                          style.width);
    }
    return text;
}

}  // namespace

std::string section_of(const std::vector<std::string>& sentences, TextStyle style) {
    std::string lines;
    for (const std::string& sentence : sentences) lines += paragraph(sentence, style.width);
    return lines.empty() ? "" : "\n" + lines;
}

std::string explanation_text(const Comparison& comparison, TextStyle style) {
    std::string text = section_of({comparison.verdict}, style);
    if (!comparison.divergence) return text + section_of(comparison.sentences, style);
    text += "\n" + divergence_text(comparison, style) + section_of(comparison.sentences, style);
    if (comparison.repair)
        text += "\n" + repair_text("Repair: ", *comparison.repair, *comparison.divergence, style);
    if (comparison.other_repair)
        text += "\n" + repair_text("Or else: ", *comparison.other_repair, *comparison.divergence, style);
    // A language without an outline has had no repair looked for.
    if (!comparison.repair && comparison.experiment.options.language->capabilities.outline != nullptr)
        text += section_of({lack_of_repair(comparison)}, style);
    const std::string later = later_text(comparison, style);
    return later.empty() ? text : text + "\n" + later;
}

std::string comparison_text(const Comparison& comparison, TextStyle style) {
    return two_columns(comparison, style) + explanation_text(comparison, style) +
           section_of(comparison.notes, style);
}

}  // namespace triglot::workbench
