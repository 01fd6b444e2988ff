#include "workbench/views/picture/characters.hpp"

#include "common/text/lines.hpp"
#include "workbench/views/layout/score.hpp"

namespace triglot::workbench::diagram {
namespace {

using Kind = Node::Kind;

// One square of the grid is a line high and two columns wide.
constexpr int column_width = grid / 2;

// By the directions in which lines leave the character, a bit each: right, down, left and up.
constexpr std::string_view joints[] = {" ", "─", "│", "┌", "─", "─", "┐", "┬",
                                       "│", "└", "│", "├", "┘", "┴", "┤", "┼"};

class Screen {
public:
    explicit Screen(const Rectangle& bounds)
        : corner_(bounds.corner()),
          lines_(bounds.height / grid + 1, std::vector<Character>(bounds.width / column_width + 2)) {}

    void draw_line(Point from, Point to) {
        const Point direction = direction_from(from, to);
        for (const Point step = step_towards(direction); from != to; from = from + step) {
            at(from).joint |= 1 << number_of(direction);
            at(from + step).joint |= 1 << number_of(direction * -1);
        }
    }

    void draw_outline(const Rectangle& box) {
        for (const int y : {box.y, box.bottom()}) draw_line({box.x, y}, {box.right(), y});
        for (const int x : {box.x, box.right()}) draw_line({x, box.y}, {x, box.bottom()});
    }

    void draw_head(Point tip, Point direction) {
        constexpr std::string_view heads[] = {"▶", "▼", "◀", "▲"};
        write(tip + step_towards(direction) * -1, heads[number_of(direction)]);
    }

    // A wide character covers the column after it, and a combining mark joins the one before.
    void write(Point start, std::string_view text) {
        Character* last = nullptr;
        for (const char32_t code : utf8::decode(text)) {
            const auto width = static_cast<int>(utf8::width(code));
            for (int column = width - 1; column >= 0; --column)
                (last = &at(start + rightwards * (column * column_width)))->text = "";
            if (last != nullptr) utf8::append(*last->text, code);
            start.x += width * column_width;
        }
    }

    std::string text() const {
        std::string text;
        for (const std::vector<Character>& characters : lines_) {
            std::string line;
            for (const Character& character : characters)
                line += character.text ? *character.text : joints[character.joint];
            if (!text.empty() || !trim(line).empty()) text.append(trim_end(line)).append("\n");
        }
        return std::string(trim_end(text)) + "\n";
    }

private:
    struct Character {
        int joint = 0;
        std::optional<std::string> text = {};
    };

    static Point step_towards(Point direction) {
        return direction * (direction.x != 0 ? column_width : grid);
    }

    Character& at(Point point) {
        std::vector<Character>& line = lines_[(point.y - corner_.y) / grid];
        const auto column = static_cast<std::size_t>((point.x - corner_.x) / column_width);
        return line[std::min(column, line.size() - 1)];
    }

    Point corner_;
    std::vector<std::vector<Character>> lines_;
};

int width_on_screen(std::string_view text) { return static_cast<int>(utf8::width(text)) * column_width; }

// A box's text starts further in than it does in SVG.
int room_on_screen(std::string_view text, int /*font_size*/) {
    return width_on_screen(text) + grid - padding;
}

// As a pair with round corners.
void draw_circles(Screen& screen, const Rectangle& box, bool has_frame) {
    screen.draw_outline(box);
    screen.draw_outline({box.x, box.y, box.width / 2, box.height});
    screen.write(box.corner(), "╭");
    screen.write({box.right(), box.y}, "╮");
    screen.write({box.x, box.bottom()}, "╰");
    screen.write({box.right(), box.bottom()}, "╯");
    screen.write(box.corner() + Point{grid, grid}, "•");
    screen.write(box.corner() + Point{3 * grid, grid}, has_frame ? "•" : "/");
}

void draw_slot(Screen& screen, const Figure& figure, const Box& box, const Shape& shape, std::size_t index) {
    const Slot& slot = box.node->slots[index];
    const Rectangle room = shape.slots[index].room.moved(shape.box.corner());
    const Point dot = shape.box.corner() + shape.slots[index].dot;
    const bool is_bare = figure.is_bare && box.is_frame();
    if (box.has_cells()) screen.draw_outline(room);
    if (box.kind == Kind::Frame || box.kind == Kind::Record)
        screen.write({room.x + (is_bare ? 0 : grid), dot.y}, slot.name);
    if (box.slots[index].target != no_box) {
        const Port exit = shape.exit_of(index, shape.slots[index].outwards);
        const Point corner = exit.outwards == leftwards ? Point{dot.x, exit.point.y} : exit.point;
        screen.draw_line(corner, exit.point);
        const bool follows_name = is_bare && exit.outwards == rightwards;
        screen.draw_line(follows_name ? Point{room.x + width_on_screen(slot.name + " "), dot.y} : dot,
                         corner);
        if (!is_bare) screen.write(dot, "•");
        return;
    }
    const bool is_gap =
        figure.is_blank && (box.is_frame() ? !slot.name.empty() : slot.kind == Slot::Kind::Inline);
    const std::string text = is_gap ? "__" : slot.kind == Slot::Kind::EmptyList ? "/" : slot.pictured_text();
    const int before = box.has_cells() ? width_on_screen(text) / grid * column_width : 0;
    screen.write(dot + leftwards * before, text);
}

void draw_box(Screen& screen, const Figure& figure, const Box& box, const Shape& shape) {
    const Node& node = *box.node;
    const Point start = shape.box.corner() + Point{grid, grid};
    if (box.kind == Kind::Procedure)
        return draw_circles(screen, shape.box, !node.parent_name.empty() || figure.is_blank);
    if (!figure.is_bare || !box.is_frame()) screen.draw_outline(shape.box);
    if (box.kind == Kind::Promise || box.kind == Kind::FoldedPairs) {
        screen.write(start, node.title);
        if (box.parent != no_box) {
            screen.draw_line(shape.box.corner() + shape.slots[0].dot,
                             shape.exit_of(0, shape.slots[0].outwards).point);
            screen.write(shape.box.corner() + shape.slots[0].dot, "•");
        }
    } else if (shape.heading_height != 0) {
        screen.write(start,
                     node.heading() + (shape.heading_height > row_height ? "" : node.aside(figure.is_blank)));
        if (shape.heading_height > row_height)
            screen.write(start + downwards * grid, trim(node.aside(figure.is_blank)));
    }
    for (std::size_t slot = 0; slot < box.slots.size(); ++slot) draw_slot(screen, figure, box, shape, slot);
    Point next = box.kind == Kind::Code ? start : start + downwards * grid;
    for (const std::string& line : caption_of(node)) {
        screen.write(next, line);
        next.y += grid;
    }
}

}  // namespace

std::string to_characters(const Snapshot& snapshot, int columns, bool blank) {
    constexpr int any_height = 20'000;  // A terminal scrolls.
    const Figure figure = figure_of(snapshot, blank, room_on_screen);
    // A picture may be a little larger than its room, since it can be shrunk. These characters cannot.
    const Layout layout =
        lay_out(figure, {columns * column_width * smallest_readable_text / small_font_size, any_height});
    Screen screen(layout.bounds);
    for (std::size_t arrow = 0; arrow < figure.arrows.size(); ++arrow) {
        const Route& route = layout.routes[arrow];
        if (figure.boxes[figure.arrows[arrow].from].kind == Kind::Procedure)
            screen.draw_line(route[0] + direction_from(route[1], route[0]) * grid, route[0]);
        const Point direction = direction_from(route[route.size() - 2], route.back());
        const Point short_of_box = route.back() + direction * -(direction.x != 0 ? column_width : grid);
        for (std::size_t corner = 1; corner < route.size(); ++corner)
            screen.draw_line(route[corner - 1], corner + 1 < route.size() ? route[corner] : short_of_box);
        screen.draw_head(route.back(), direction);
    }
    for (BoxIndex index = 0; index < figure.boxes.size(); ++index)
        draw_box(screen, figure, figure.boxes[index], layout.shapes[index]);
    return screen.text();
}

}  // namespace triglot::workbench::diagram
