#include "turtle/paper/survey.hpp"

namespace triglot::turtle {
namespace {

class Surveyor final : public Painter {
public:
    Survey survey;

    void line(Point from, Point to, const Pen& pen, std::size_t /*mark*/) override {
        stroke({from, to}, pen);
    }
    void arc(const Arc& arc, const Pen& pen, std::size_t /*mark*/) override { stroke(arc.bounds(), pen); }
    void pixel(Point centre, const Pen& pen, std::size_t /*mark*/) override {
        const Point half = {pen.width / 2, 0};
        stroke({centre - half, centre + half}, pen);
    }
    void area(const Area& area, std::size_t /*mark*/) override {
        ++survey.fills;
        if (inks(area.paint) && !area.rings.empty()) grow(survey.everything, area.bounds());
    }
    void label(const Label& label, std::size_t /*mark*/) override {
        ++survey.labels;
        if (inks(label.paint)) grow(survey.everything, label.bounds());
    }

private:
    static void grow(Box& box, const Box& part) {
        box.include(part.low);
        box.include(part.high);
    }

    // Whether it leaves ink. If it erases instead, that is noted.
    bool inks(const Paint& paint) {
        if (paint.kind == Paint::Kind::Paper) survey.has_erasing = true;
        return paint.kind != Paint::Kind::Paper;
    }

    void stroke(const Box& part, const Pen& pen) {
        if (pen.reverses) survey.has_reversing = true;
        if (pen.dashes[0] != 0) survey.has_dashes = true;
        if (!inks(pen.paint)) return;
        grow(survey.strokes, part);
        grow(survey.everything, part);
    }
};

}  // namespace

Survey survey_of(const Drawing& drawing) {
    Surveyor surveyor;
    drawing.replay(surveyor);
    return surveyor.survey;
}

}  // namespace triglot::turtle
