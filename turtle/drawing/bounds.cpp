// How much of the paper a drawing and its parts take up.
#include <utf8proc.h>

#include "turtle/drawing/drawing.hpp"

namespace triglot::turtle {
namespace {

// Erasing leaves no ink, so it takes up no room.
class Measurer final : public Painter {
public:
    Box box;

    void line(Point from, Point to, const Pen& pen, std::size_t /*mark*/) override {
        include({from, to}, pen);
    }
    void arc(const Arc& arc, const Pen& pen, std::size_t /*mark*/) override { include(arc.bounds(), pen); }
    void pixel(Point centre, const Pen& pen, std::size_t /*mark*/) override {
        include({centre, centre}, pen);
    }
    void label(const Label& label, std::size_t /*mark*/) override {
        include(label.bounds(), {label.paint, 0});
    }
    void area(const Area& area, std::size_t /*mark*/) override {
        if (!area.rings.empty()) include(area.bounds(), {area.paint, 0});
    }

private:
    void include(const Box& part, const Pen& pen) {
        if (pen.paint.kind == Paint::Kind::Paper) return;
        box.include(part.low, pen.width / 2);
        box.include(part.high, pen.width / 2);
    }
};

}  // namespace

std::vector<Character> characters_of(std::string_view text) {
    std::vector<Character> characters;
    while (!text.empty()) {
        utf8proc_int32_t code = 0;
        const auto bytes = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                            static_cast<utf8proc_ssize_t>(text.size()), &code);
        const bool printable = bytes > 0 && utf8proc_category(code) != UTF8PROC_CATEGORY_CC;
        characters.push_back(printable ? Character{text.substr(0, bytes), utf8proc_charwidth(code)}
                                       : Character{"?"});
        text.remove_prefix(bytes > 0 ? bytes : 1);
    }
    return characters;
}

Box Label::bounds() const {
    double columns = 0;
    for (const Character& character : characters_of(text)) columns += character.columns;
    // The viewer picks the font, so allow for one that is a little wider.
    const Point along = direction_of(heading) * (columns * height * character_width * 1.03);
    const Point up = direction_of(heading - 90) * height;
    Box box;
    for (const Point end : {start, start + along}) {
        box.include(end + up * 0.95);
        box.include(end - up * 0.25);
    }
    return box;
}

Box Area::bounds() const {
    Box box;
    for (const Ring& ring : rings) {
        for (const Corner& corner : ring) {
            box.include(corner.point);
            if (!corner.curve) continue;
            const Box bulge = corner.curve->bounds();
            box.include(bulge.low);
            box.include(bulge.high);
        }
    }
    return box;
}

Box Drawing::bounds(std::size_t marks) const {
    if (frame_) return *frame_;
    Measurer measurer;
    replay(measurer, marks);
    return measurer.box;
}

}  // namespace triglot::turtle
