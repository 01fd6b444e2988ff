// A call tree as a picture: boxes of text, the lines between them, and a key.
//
// Every length is a whole number of pixels, so a picture is the same on every computer.
#pragma once

#include "common/text/utf8.hpp"
#include "workbench/views/call_tree/call_tree.hpp"
#include "workbench/views/layout/geometry.hpp"

namespace triglot::workbench::call_tree {

using diagram::Point;
using diagram::Size;

inline constexpr int font_size = 14;  // Of all the text.
inline constexpr int row_height = 17;
inline constexpr int padding_across = 7;
inline constexpr int padding_down = 4;
inline constexpr int sample_width = 36;  // Of a sample in the key, and the space after it.

inline int width_of(std::string_view text) {
    constexpr int column_in_hundredths = 843;  // In DejaVu Sans Mono.
    return (static_cast<int>(utf8::width(text)) * column_in_hundredths + 99) / 100;
}

enum class Tone : std::uint8_t { Plain, Value, Remark, Trouble };

struct Phrase {
    Tone tone;
    std::string text;
};

using Row = std::vector<Phrase>;

struct Box {
    Kind kind = Kind::Call;
    Link link = Link::Child;
    bool is_repeat = false;
    bool is_folded = false;
    std::vector<Row> rows = {};
    std::vector<Index> children = {};
    Size size = {};
    Point corner = {};
};

struct Edge {
    std::vector<Point> points;
    bool is_tail_call = false;
};

struct KeyEntry {
    enum class Sample : std::uint8_t { None, Repeat, TailCall, Fold };

    Sample sample;
    Phrase phrase;
    Point corner = {};
};

struct Picture {
    std::vector<Box> boxes;  // The first stands for the run, and is not drawn.
    std::vector<Edge> edges = {};
    std::vector<KeyEntry> key = {};
    Size size = {};
};

}  // namespace triglot::workbench::call_tree
