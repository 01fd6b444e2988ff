// What a layout needs to know of a snapshot: the boxes, how wide their texts are, and the arrows.
//
// Each node is one box, except that a procedure is two: its circles and its code. The closures of one
// lambda share a code box, as in SICP's figure 3.10.
#pragma once

#include <span>

#include "workbench/views/layout/lettering.hpp"
#include "workbench/views/snapshot/snapshot.hpp"

namespace triglot::workbench::diagram {

using BoxIndex = std::size_t;
inline constexpr BoxIndex global_box = 0;
inline constexpr BoxIndex no_box = SIZE_MAX;

struct MeasuredSlot {
    int name_width = 0;
    int value_width = 0;
    int preview_width = 0;
    BoxIndex target = no_box;
};

struct Box {
    const Node* node = nullptr;  // Of a code box, the first procedure that has it.
    Node::Kind kind = Node::Kind::Frame;
    BoxIndex parent = no_box;  // Of a procedure or a promise, its frame.
    BoxIndex code = no_box;
    std::vector<MeasuredSlot> slots = {};
    int title_width = 0;
    int aside_width = 0;
    int state_width = 0;
    int caption_width = 0;
    int caption_lines = 0;

    bool is_frame() const { return kind == Node::Kind::Frame || kind == Node::Kind::FoldedFrames; }
    bool has_cells() const { return kind == Node::Kind::Pair || kind == Node::Kind::Vector; }
    std::string id() const { return kind == Node::Kind::Code ? "code-of-" + node->id : node->id; }
};

struct Arrow {
    enum class Kind : std::uint8_t { Value, Parent, Environment, Code, Caller };

    Kind kind = Kind::Value;
    BoxIndex from = 0;
    BoxIndex to = 0;
    std::size_t slot = 0;
};

// It points to its nodes, which must outlive it.
struct Figure {
    std::vector<Box> boxes;  // The nodes' in their order, and then the code.
    std::vector<Arrow> arrows;
    // A worksheet must not give away what it asks for. So its only arrows are those within data and to code,
    // and all its frames are placed as if they extended the global one.
    bool is_blank = false;
    bool is_bare = false;  // The global frame is drawn as its names alone, as in SICP's section 3.3.

    // Two figures that have the same key can have the same layout, whatever their texts say.
    std::vector<int> key() const;
};

using Measure = int (*)(std::string_view text, int font_size);

Figure figure_of(std::span<const Node* const> nodes, bool blank, Measure measure = text_width);
Figure figure_of(const Snapshot& snapshot, bool blank, Measure measure = text_width);

// The small lines under a promise's row, or in a code box.
std::vector<std::string> caption_of(const Node& node);

}  // namespace triglot::workbench::diagram
