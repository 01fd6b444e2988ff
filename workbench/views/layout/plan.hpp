// The choices that decide a layout. One figure can be laid out by many plans, and the best is sought.
#pragma once

namespace triglot::workbench::diagram {

inline constexpr int any_width = 1'000'000;

// The first value of each is what a person would draw, given the room. Widths are in pixels.
struct Plan {
    int two_line_headings = 0;
    int binding_columns = 0;      // 1: in the global frame. 2: in every frame.
    int data_among_children = 0;  // In place of beside their frame. 1: the global frame's. 2: every frame's.
    int data_at_foot = 0;         // The global frame's data lie under its children.
    int procedures_at_foot = 0;   // And its procedures.
    int level_names = 1;          // The global frame grows tall, so that each name is level with its data.
    int widest_spread = 240;      // A list opens a gap for an element up to this wide, and others hang lower.
    int deepest_push = 60;        // How far down a frame's children may go, to leave room for its data.
    int procedures_width = any_width;  // Beyond it, a frame's procedures start another row.
    int frames_width = any_width;      // And its children.
    int code_in_one_row = 1;  // Shared code boxes stand side by side, and not each where it is nearest.
    int shared_rows = 0;      // The children follow the procedures, in rows of `frames_width`.

    bool operator==(const Plan&) const = default;
};

}  // namespace triglot::workbench::diagram
