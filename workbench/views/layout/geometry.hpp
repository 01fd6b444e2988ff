// Points and rectangles, in pixels, with y growing downwards.
#pragma once

#include <algorithm>
#include <array>

namespace triglot::workbench::diagram {

// Boxes start and end on a grid of this pitch, and arrows run along it.
inline constexpr int grid = 12;

struct Point {
    int x = 0;
    int y = 0;

    Point operator+(Point other) const { return {x + other.x, y + other.y}; }
    Point operator*(int factor) const { return {x * factor, y * factor}; }
    bool operator==(const Point&) const = default;
};

inline constexpr Point rightwards{1, 0}, downwards{0, 1}, leftwards{-1, 0}, upwards{0, -1};
inline constexpr std::array<Point, 4> directions = {rightwards, downwards, leftwards, upwards};

inline int number_of(Point direction) {
    return static_cast<int>(std::ranges::find(directions, direction) - directions.begin());
}

// Of two points on one line of the grid.
inline Point direction_from(Point from, Point to) {
    return {std::clamp(to.x - from.x, -1, 1), std::clamp(to.y - from.y, -1, 1)};
}

struct Size {
    int width = 0;
    int height = 0;

    bool fits_in(Size other) const { return width <= other.width && height <= other.height; }
};

// A still picture is made for a slide, on which its text must be at least this large.
inline constexpr Size slide{1280, 720};
inline constexpr int smallest_readable_text = 11;

struct Rectangle {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;

    static Rectangle between(Point one, Point other) {
        return Rectangle{one.x, one.y}.joined({other.x, other.y});
    }

    int right() const { return x + width; }
    int bottom() const { return y + height; }
    Point corner() const { return {x, y}; }
    Point centre() const { return {x + width / 2, y + height / 2}; }
    Size size() const { return {width, height}; }
    Rectangle moved(Point by) const { return {x + by.x, y + by.y, width, height}; }
    Rectangle grown(int by) const { return {x - by, y - by, width + 2 * by, height + 2 * by}; }
    Rectangle joined(const Rectangle& other) const {
        const int left = std::min(x, other.x);
        const int top = std::min(y, other.y);
        return {left, top, std::max(right(), other.right()) - left, std::max(bottom(), other.bottom()) - top};
    }
    bool overlaps(const Rectangle& other) const {
        return x < other.right() && other.x < right() && y < other.bottom() && other.y < bottom();
    }
    bool contains(Point point) const {
        return point.x >= x && point.x <= right() && point.y >= y && point.y <= bottom();
    }
    // Across and then down, as an arrow would go.
    int distance_to(Point point) const {
        return std::max({x - point.x, point.x - right(), 0}) + std::max({y - point.y, point.y - bottom(), 0});
    }
    bool operator==(const Rectangle&) const = default;
};

constexpr int round_up(int length, int unit) { return (length + unit - 1) / unit * unit; }

}  // namespace triglot::workbench::diagram
