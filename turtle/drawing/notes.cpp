// What to tell a user whose picture may not be the one they expect.
#include "turtle/drawing/drawing.hpp"

namespace triglot::turtle {

std::vector<std::string> Drawing::notes() const {
    bool has_ink = false;
    bool has_visible_ink = false;
    bool has_default_ink = false;
    bool has_open_fill = false;
    const Rgb paper = background();
    const auto examine = [&](const Paint& paint) {
        if (paint.kind == Paint::Kind::Paper) return;
        has_ink = true;
        has_visible_ink = has_visible_ink || !look_alike(shown(paint), paper);
        has_default_ink = has_default_ink || paint.kind == Paint::Kind::DefaultInk;
    };
    for (const Pen& pen : pens_) examine(pen.paint);
    for (const Label& label : labels_) examine(label.paint);
    for (const Area& area : areas_) {
        examine(area.paint);
        has_open_fill = has_open_fill || (area.unbounded && !area.rings.empty());
    }

    std::vector<std::string> notes;
    const bool has_background = !page_setup_.is_transparent && !page_setup_.is_for_plotter;
    if (has_ink && !has_visible_ink && has_background) {
        notes.emplace_back(look_alike(paper, white)
                               ? "all the ink is invisible on the white background; choose another pen "
                                 "colour, or a dark background such as Berkeley Logo's (setbg 0)"
                               : "all the ink is invisible on the background, " + paper.hex() +
                                     "; choose another colour for one of them");
    } else if (!empty() && !has_ink) {
        notes.emplace_back("the drawing is invisible, because the pen only erased");
    }
    if (has_default_ink && look_alike(paper, black)) {
        notes.emplace_back(
            "the default black ink would be invisible on this background, so it is drawn in white");
    }
    if (has_large_component_ && rgb_scale_ == RgbScale::Automatic) {
        notes.emplace_back(
            "a colour has a component above 100, so every RGB list is read as 0 to 255; "
            "--rgb 100 or --rgb 255 settles the scale");
    } else if (has_large_component_ && rgb_scale_ == RgbScale::To100) {
        notes.emplace_back("colour components above 100 are read as 100; --rgb 255 gives the larger scale");
    }
    if (has_open_fill)
        notes.emplace_back("a fill was not enclosed by lines, so it spread to the edge of the picture");
    if (has_too_many_pens() && !page_setup_.is_for_plotter) {
        notes.emplace_back(
            "the pen changes too often for an SVG viewer, so nearby strokes are grouped by colour and rare "
            "colours are rounded");
    }
    return notes;
}

}  // namespace triglot::turtle
