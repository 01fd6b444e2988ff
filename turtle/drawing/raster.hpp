// A rectangular window on a drawing, as a grid of cells: what a screen would show there.
//
// Flood fill and the terminal both look at a drawing this way. A cell does not hold a colour. It says which
// patch of ink is on top at its centre, so flood fill can find the very line that stopped it. A line is
// never thinner than a cell, so a flood that spreads only up, down and sideways cannot leak through one.
// Dashes count as solid.
#pragma once

#include <cstdint>
#include <vector>

#include "turtle/drawing/drawing.hpp"

namespace triglot::turtle {

// One straight stroke, pixel or filled area, or the bare paper.
struct Patch {
    Paint paint = {Paint::Kind::Paper};
    std::size_t layer = 0;  // The lowest layer at which a new area would cover it.
    bool is_stroke = false;
    Point from = {};  // For a stroke: its centre line, and half its width.
    Point to = {};
    double radius = 0;
};

struct GridCell {
    int column = 0;
    int row = 0;  // Rows count upwards.

    bool operator==(const GridCell&) const = default;
    GridCell operator+(GridCell other) const { return {column + other.column, row + other.row}; }
};

class Raster final : private Painter {
public:
    // `corner` is the lower left of the window, and `scale` is in cells to a turtle step.
    Raster(const Drawing& drawing, Point corner, double scale, int columns, int rows,
           std::size_t marks = whole_drawing);

    // Adds the marks that have been made since the drawing had so many.
    void catch_up(const Drawing& drawing, std::size_t marks) { drawing.replay_from(marks, *this); }

    int columns() const { return columns_; }
    int rows() const { return rows_; }
    double scale() const { return scale_; }
    bool holds(GridCell cell) const {
        return cell.column >= 0 && cell.column < columns_ && cell.row >= 0 && cell.row < rows_;
    }
    std::size_t index_of(GridCell cell) const {
        return static_cast<std::size_t>(cell.row) * columns_ + cell.column;
    }

    GridCell cell_at(Point point) const;  // The nearest, for a point outside the window.
    Point centre_of(GridCell cell) const {
        return corner_ + Point{cell.column + 0.5, cell.row + 0.5} * (1 / scale_);
    }

    const std::vector<Patch>& patches() const { return patches_; }  // Bottom first; the first is bare paper.
    std::uint32_t top_patch(GridCell cell) const { return top_patches_[index_of(cell)]; }  // In patches().
    const Patch& patch_at(GridCell cell) const { return patches_[top_patch(cell)]; }
    const std::vector<const Label*>& labels() const { return labels_; }  // These cover no cells.

private:
    void line(Point from, Point to, const Pen& pen, std::size_t mark) override;
    void arc(const Arc& arc, const Pen& pen, std::size_t mark) override;
    void pixel(Point centre, const Pen& pen, std::size_t mark) override;
    void area(const Area& area, std::size_t mark) override;
    void label(const Label& label, std::size_t mark) override;

    // In these coordinates the centre of a cell is at its column and row.
    Point on_grid(Point point) const { return (point - corner_) * scale_ - Point{0.5, 0.5}; }
    bool in_view(const Box& box, double margin) const;
    int first_row_from(double y) const;
    void cover(int row, double left, double right);  // With the newest patch.

    Point corner_;
    double scale_;
    int columns_;
    int rows_;
    std::vector<std::uint32_t> top_patches_;
    std::vector<Patch> patches_;
    std::vector<const Label*> labels_;
};

}  // namespace triglot::turtle
