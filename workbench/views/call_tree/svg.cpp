#include "workbench/views/call_tree/svg.hpp"

#include <algorithm>
#include <cstdlib>

#include "common/text/markup.hpp"
#include "workbench/views/assets.hpp"
#include "workbench/views/picture/elements.hpp"

namespace triglot::workbench::call_tree {
namespace {

using diagram::svg::attribute;
using diagram::svg::spelled;

constexpr int baseline = 13;  // From the top of a row.
constexpr int head_length = 9;
constexpr int head_half_width = 4;
constexpr Size sample = {sample_width - 8, row_height};

std::string place(Point point) { return attribute("x", point.x) + attribute("y", point.y); }

std::string rectangle(const std::string& style, Point corner, Size size, int rounding) {
    return "<rect class=\"" + style + "\"" + place(corner) + attribute("width", size.width) +
           attribute("height", size.height) + attribute("rx", rounding) + "/>";
}

std::string path(const std::string& style, const std::vector<Point>& points) {
    std::string data;
    for (const Point& point : points) data += (data.empty() ? "M" : "L") + spelled(point);
    return diagram::svg::path(style, data);
}

std::string phrase_svg(const Phrase& phrase) {
    std::string text = escape_markup(phrase.text);
    switch (phrase.tone) {
        case Tone::Value: return "<tspan class=\"value\">" + text + "</tspan>";
        case Tone::Remark: return "<tspan class=\"remark\">" + text + "</tspan>";
        case Tone::Trouble: return "<tspan class=\"trouble\">" + text + "</tspan>";
        default: return text;
    }
}

std::string style_of(Kind kind) {
    switch (kind) {
        case Kind::Resumed: return "resumed";
        case Kind::Choice: return "choice";
        case Kind::Output: return "output";
        case Kind::More: return "more";
        default: return "call";
    }
}

// A repeat has a double outline, so that it shows without its colour too.
std::string box_svg(const Box& box, std::string style) {
    constexpr int inset = 3;
    const auto [x, y] = box.corner;
    if (box.is_repeat) style += " repeat";
    if (box.is_folded) style += " folded";
    std::string svg = "<g class=\"" + style + "\">" +
                      rectangle("box", box.corner, box.size, box.kind == Kind::Choice ? 12 : 4);
    if (box.is_repeat) {
        svg += rectangle("inner", {x + inset, y + inset},
                         {box.size.width - 2 * inset, box.size.height - 2 * inset}, 2);
    }
    Point next = {x + box.size.width / 2, y + padding_down + baseline};
    for (const Row& row : box.rows) {
        svg += "<text" + place(next) + " text-anchor=\"middle\">";
        for (const Phrase& phrase : row) svg += phrase_svg(phrase);
        svg += "</text>";
        next.y += row_height;
    }
    return svg + "</g>\n";
}

std::string edge_svg(const Edge& edge) {
    if (!edge.is_tail_call) return path("shaft", edge.points) + "\n";
    std::vector<Point> shaft = edge.points;
    const Point tip = shaft.back();
    const Point way = {tip.x - shaft.end()[-2].x, tip.y - shaft.end()[-2].y};
    // Within an eighth of the true length, which is near enough for an arrowhead and needs no square root.
    const int length =
        std::max(std::abs(way.x), std::abs(way.y)) + std::min(std::abs(way.x), std::abs(way.y)) / 2;
    const Point base = {tip.x - way.x * head_length / length, tip.y - way.y * head_length / length};
    const Point side = {-way.y * head_half_width / length, way.x * head_half_width / length};
    shaft.back() = base;
    return "<g class=\"tail\">" + path("shaft", shaft) +
           path("head", {tip, {base.x + side.x, base.y + side.y}, {base.x - side.x, base.y - side.y}}) +
           "</g>\n";
}

std::string key_svg(const KeyEntry& entry) {
    using Sample = KeyEntry::Sample;
    const auto [x, y] = entry.corner;
    std::string svg;
    if (entry.sample == Sample::TailCall) {
        svg = edge_svg({{{x, y + row_height / 2}, {x + sample.width, y + row_height / 2}}, true});
    } else if (entry.sample != Sample::None) {
        svg = box_svg({.is_repeat = entry.sample == Sample::Repeat,
                       .is_folded = entry.sample == Sample::Fold,
                       .size = sample,
                       .corner = entry.corner},
                      "sample");
    }
    return svg + "<text" + place({x + (svg.empty() ? 0 : sample_width), y + baseline}) + ">" +
           phrase_svg(entry.phrase) + "</text>\n";
}

}  // namespace

std::string svg_of(const Picture& picture, std::string_view title) {
    const auto [width, height] = picture.size;
    std::string svg =
        R"(<svg xmlns="http://www.w3.org/2000/svg" class="call-tree" xml:space="preserve" role="img")" +
        attribute("width", width) + attribute("height", height) + " viewBox=\"0 0 " +
        spelled({width, height}) + "\">\n<title>" + escape_markup(title) + "</title>\n<style>\n" +
        std::string(asset("call_tree.css")) + "</style>\n" + rectangle("paper", {}, picture.size, 0) + "\n";
    for (const Edge& edge : picture.edges) svg += edge_svg(edge);
    for (Index index = root + 1; index < picture.boxes.size(); ++index)
        svg += box_svg(picture.boxes[index], style_of(picture.boxes[index].kind));
    svg += "<g class=\"key\">\n";
    for (const KeyEntry& entry : picture.key) svg += key_svg(entry);
    return svg + "</g>\n</svg>\n";
}

}  // namespace triglot::workbench::call_tree
