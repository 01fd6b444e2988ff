#include "turtle/render/terminal.hpp"

#include <cmath>
#include <vector>

#include "turtle/drawing/raster.hpp"

namespace triglot::turtle {
namespace {

constexpr int dots_across = 2;
constexpr int dots_down = 4;
constexpr int most_characters_across = 1000;
constexpr std::array<std::array<int, dots_across>, dots_down> braille_bits = {
    {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}};

struct Glyph {
    std::string text;
    Rgb ink;
    Rgb paper;
};
using Screen = std::vector<std::vector<Glyph>>;

std::string braille(int bits) {
    if (bits == 0) return " ";
    return {'\xE2', static_cast<char>(0xA0 | bits >> 6), static_cast<char>(0x80 | (bits & 0x3F))};
}

// The nearest of the 256 colours that every colour terminal has: a cube of six levels, and a ramp of greys.
int terminal_colour(Rgb rgb) {
    if (rgb.red == rgb.green && rgb.green == rgb.blue && rgb.red > 4 && rgb.red < 243)
        return 232 + (rgb.red - 3) / 10;
    const auto level = [](int part) { return part < 48 ? 0 : std::max(1, (part - 35) / 40); };
    return 16 + 36 * level(rgb.red) + 6 * level(rgb.green) + level(rgb.blue);
}

// Strokes become dots. Filled areas become the character's background or, without colour, a sparse pattern.
Glyph glyph_at(const Drawing& drawing, const Raster& raster, int column, int row, bool colour) {
    const std::vector<Patch>& patches = raster.patches();
    int bits = 0;
    std::uint32_t top_stroke = 0;
    std::vector<std::uint32_t> grounds;
    for (int y = 0; y < dots_down; ++y) {
        for (int x = 0; x < dots_across; ++x) {
            const std::uint32_t patch =
                raster.top_patch({column * dots_across + x, raster.rows() - 1 - row * dots_down - y});
            const bool inked = drawing.shown(patches[patch].paint) != drawing.background();
            if (patches[patch].is_stroke && patches[patch].paint.kind != Paint::Kind::Paper) {
                if (inked || colour) bits |= braille_bits[y][x];
                top_stroke = std::max(top_stroke, patch);
            } else {
                if (inked && !colour && y == 2 * x) bits |= braille_bits[y][x];
                grounds.push_back(patch);
            }
        }
    }
    const auto commonest = std::ranges::max_element(
        grounds, {}, [&](std::uint32_t patch) { return std::ranges::count(grounds, patch); });
    return {braille(bits), drawing.shown(patches[top_stroke].paint),
            drawing.shown(patches[grounds.empty() ? top_stroke : *commonest].paint)};
}

// A terminal has one size of letter and one direction, so only the label's place and colour carry over.
void write_label(Screen& screen, const Raster& raster, const Label& label, Rgb ink) {
    const GridCell start = raster.cell_at(label.start);
    std::vector<Glyph>& line = screen[(raster.rows() - 1 - start.row) / dots_down];
    const std::vector<Character> characters = characters_of(label.text);
    std::size_t width = 0;
    for (const Character& character : characters) width += character.columns;
    std::size_t column =
        std::min<std::size_t>(start.column / dots_across, line.size() - std::min(width, line.size()));
    for (const Character& character : characters) {
        if (column + character.columns > line.size()) break;
        if (character.columns == 0 && column > 0) line[column - 1].text += character.bytes;
        for (int i = 0; i < character.columns; ++i, ++column) {
            line[column].text = i == 0 ? character.bytes : "";
            line[column].ink = ink;
        }
    }
}

std::string line_text(const std::vector<Glyph>& line, bool colour) {
    std::string text;
    std::string style;
    for (const Glyph& glyph : line) {
        const std::string wanted = "\x1b[38;5;" + std::to_string(terminal_colour(glyph.ink)) + ";48;5;" +
                                   std::to_string(terminal_colour(glyph.paper)) + "m";
        if (colour && wanted != style) text += style = wanted;
        text += glyph.text;
    }
    if (colour) return text + "\x1b[0m\n";
    return text.substr(0, text.find_last_not_of(' ') + 1) + "\n";
}

}  // namespace

std::string to_terminal(const Drawing& drawing, const TerminalOptions& options) {
    if (drawing.empty()) return {};
    Box box = drawing.bounds();
    if (box.empty()) box.include({});
    box.include(box.centre(), std::max(1e-3, length(box.centre()) * 1e-9));

    const int most_columns = std::clamp(options.columns, 1, most_characters_across);
    const int most_rows = std::clamp(options.rows, 1, most_characters_across);
    // Beyond two dots to a step, a plain line would become a bar.
    const double scale =
        std::min({(most_columns * dots_across - 1) / box.width(), (most_rows * dots_down - 1) / box.height(),
                  std::max(2.0, 16 / box.longer_side())});
    const int columns = std::min(most_columns, static_cast<int>(box.width() * scale / dots_across) + 2);
    const int rows = std::min(most_rows, static_cast<int>(box.height() * scale / dots_down) + 1);
    // The nudge keeps a line through the middle from falling between two rows of dots and lighting both.
    const Point corner =
        box.centre() - Point{columns * dots_across + 0.5, rows * dots_down + 0.5} * (0.5 / scale);
    const Raster raster(drawing, corner, scale, columns * dots_across, rows * dots_down, options.marks);

    Screen screen(rows);
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            screen[row].push_back(glyph_at(drawing, raster, column, row, options.colour));
        }
    }
    for (const Label* label : raster.labels()) {
        if (label->paint.kind != Paint::Kind::Paper)
            write_label(screen, raster, *label, drawing.shown(label->paint));
    }
    std::string text;
    for (const std::vector<Glyph>& line : screen) text += line_text(line, options.colour);
    return text;
}

}  // namespace triglot::turtle
