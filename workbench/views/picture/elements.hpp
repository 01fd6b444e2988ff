// The few SVG elements that a diagram is made of. `style` is a list of the classes in diagram.css.
#pragma once

#include "common/text/markup.hpp"
#include "workbench/views/layout/geometry.hpp"

namespace triglot::workbench::diagram::svg {

inline std::string attribute(std::string_view name, std::string_view value) {
    return " " + std::string(name) + "=\"" + escape_markup(value) + "\"";
}
inline std::string attribute(std::string_view name, int value) {
    return attribute(name, std::to_string(value));
}
inline std::string spelled(Point point) { return std::to_string(point.x) + " " + std::to_string(point.y); }

inline std::string moved(Point by, const std::string& elements) {
    return "<g transform=\"translate(" + spelled(by) + ")\">" + elements + "</g>\n";
}

inline std::string rectangle(std::string_view style, const Rectangle& box, int radius) {
    return "<rect" + attribute("class", style) + (box.x == 0 ? "" : attribute("x", box.x)) +
           (box.y == 0 ? "" : attribute("y", box.y)) + attribute("width", box.width) +
           attribute("height", box.height) + (radius == 0 ? "" : attribute("rx", radius)) + "/>";
}

inline std::string circle(std::string_view style, Point centre, int radius) {
    return "<circle" + attribute("class", style) + attribute("cx", centre.x) + attribute("cy", centre.y) +
           attribute("r", radius) + "/>";
}

inline std::string path(std::string_view style, const std::string& data) {
    return "<path" + attribute("class", style) + attribute("d", data) + "/>";
}

inline std::string line(std::string_view style, Point from, Point to) {
    return path(style, "M" + spelled(from) + "L" + spelled(to));
}

inline std::string text(std::string_view style, Point start, std::string_view words,
                        std::string_view anchor = {}) {
    return "<text" + attribute("class", style) + attribute("x", start.x) + attribute("y", start.y) +
           (anchor.empty() ? "" : attribute("text-anchor", anchor)) + ">" + escape_markup(words) + "</text>";
}

}  // namespace triglot::workbench::diagram::svg
