#include "workbench/views/picture/svg.hpp"

#include "common/text/fitting.hpp"
#include "workbench/views/assets.hpp"
#include "workbench/views/layout/score.hpp"
#include "workbench/views/picture/elements.hpp"
#include "workbench/views/picture/pieces.hpp"
#include "workbench/views/snapshot/excerpt.hpp"

namespace triglot::workbench::diagram {
namespace {

using namespace svg;

constexpr int line_height = 20;

}  // namespace

void Picture::add(const Picture& other, Point corner) {
    if (other.elements.empty()) return;
    elements += corner == Point() ? other.elements : moved(corner, "\n" + other.elements);
    cost += other.cost;
    size = {std::max(size.width, corner.x + other.size.width),
            std::max(size.height, corner.y + other.size.height)};
}

Picture picture_of(const Snapshot& snapshot, Size room, bool blank, const MustHurry& must_hurry) {
    const Picture remark = paragraph_of(left_out_remark(snapshot), "small remark", room.width, 1);
    if (!remark.elements.empty()) room.height -= remark.size.height + grid;
    const Figure figure = figure_of(snapshot, blank);
    const Layout layout = lay_out(figure, room, must_hurry);
    const Point shift = layout.bounds.corner() * -1;
    Picture picture{{}, layout.bounds.size(), layout.cost};
    for (std::size_t index = 0; index < figure.arrows.size(); ++index) {
        const Route& route = layout.routes[index];
        picture.elements += moved(route.front() + shift, arrow_svg(figure, figure.arrows[index], route));
    }
    for (BoxIndex index = 0; index < figure.boxes.size(); ++index) {
        const Shape& shape = layout.shapes[index];
        picture.elements += moved(shape.box.corner() + shift, box_svg(figure, index, shape));
    }
    picture.add_below(remark, grid);
    return picture;
}

Picture paragraph_of(std::string_view words, std::string_view style, int width, std::size_t most_lines) {
    if (words.empty()) return {};
    const auto columns = static_cast<std::size_t>(100 * width / text_width(std::string(100, 'm')));
    std::vector<std::string> lines = wrapped(box_text(words, 2 * columns * most_lines), columns);
    if (lines.size() > most_lines) {
        lines[most_lines - 1] = box_text(lines[most_lines - 1] + " " + lines[most_lines] + " …", columns);
        lines.resize(most_lines);
    }
    Picture picture;
    for (const std::string& line : lines) {
        picture.elements += text(style, {0, picture.size.height + font_size}, line) + "\n";
        picture.size = {std::max(picture.size.width, text_width(line)), picture.size.height + line_height};
    }
    return picture;
}

std::string svg_file(const Picture& picture, std::string_view title) {
    const Rectangle page = Rectangle{0, 0, picture.size.width, picture.size.height}.grown(picture_margin);
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"diagram\" xml:space=\"preserve\" role=\"img\"" +
           attribute("width", page.width) + attribute("height", page.height) +
           attribute("viewBox", spelled(page.corner()) + " " + spelled({page.width, page.height})) +
           ">\n<title>" + escape_markup(title) + "</title>\n<style>\n" + std::string(asset("diagram.css")) +
           "</style>\n" + rectangle("paper", page, 0) + "\n" + picture.elements + "</svg>\n";
}

}  // namespace triglot::workbench::diagram
