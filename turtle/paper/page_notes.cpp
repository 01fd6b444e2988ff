#include "turtle/paper/page_notes.hpp"

#include "common/text/counts.hpp"
#include "turtle/paper/sheet.hpp"
#include "turtle/paper/survey.hpp"

namespace triglot::turtle {
namespace {

void add_plotter_notes(const Survey& survey, std::vector<std::string>& notes) {
    const auto left_out = [&](std::size_t count, std::string_view noun) {
        if (count == 0) return;
        notes.push_back("a plotter draws only lines, so " + counted(count, noun) +
                        (count == 1 ? " is" : " are") + " left out");
    };
    left_out(survey.fills, "fill");
    left_out(survey.labels, "label");
    if (survey.has_erasing) {
        notes.emplace_back(
            "a plotter cannot erase, so a line that the eraser retraced is left out, and one that it only "
            "crossed is drawn whole");
    }
    if (survey.has_dashes)
        notes.emplace_back("each dash is plotted as a stroke, unless the pattern is too fine to see");
}

}  // namespace

std::vector<std::string> page_notes(const Drawing& drawing) {
    const PageSetup& setup = drawing.page_setup();
    std::vector<std::string> notes;
    if (setup.paper && sheet_for(drawing).loses_ink) {
        notes.emplace_back(
            "at this scale the drawing is too large for the paper, so it is clipped at the margin; "
            "without --scale it is fitted");
    }
    if (!setup.is_for_plotter && !setup.is_transparent) return notes;
    const Survey survey = survey_of(drawing);
    if (setup.is_for_plotter) add_plotter_notes(survey, notes);
    if (survey.has_reversing)
        notes.emplace_back("there is no background to invert, so the reversing pen draws as a plain one");
    return notes;
}

}  // namespace triglot::turtle
