#include "workbench/session/drawing_picture.hpp"

#include "turtle/paper/page_notes.hpp"

namespace triglot::workbench {

double resolution_for(const turtle::Drawing& drawing) {
    if (drawing.page_setup().is_measured()) return print_resolution;
    // Whoever asks for so many pixels to a step should get just that.
    return drawing.pixels_per_step() ? screen_resolution : slide_resolution;
}

std::vector<std::string> drawing_remarks(const Session& session) {
    std::vector<std::string> remarks;
    for (const std::string& note : session.drawing().notes()) remarks.push_back("note: " + note);
    for (const std::string& note : turtle::page_notes(session.drawing())) remarks.push_back("note: " + note);
    if (const auto seed = session.chosen_seed())
        remarks.push_back("note: this run used random numbers; --seed " + std::to_string(*seed) +
                          " repeats them");
    return remarks;
}

}  // namespace triglot::workbench
