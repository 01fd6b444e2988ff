// The marks of one stretch of a drawing, to count them and to compare them with another run's. The jumps
// of a lifted pen are no marks.
#pragma once

#include <tuple>
#include <variant>

#include "turtle/drawing/drawing.hpp"

namespace triglot::workbench {

class Marks final : turtle::Painter {
public:
    Marks() = default;
    explicit Marks(const turtle::Drawing& drawing, std::size_t first = 0) : first_(first) {
        if (first < drawing.size()) drawing.replay_from(first, *this);
    }

    std::size_t count() const { return count_; }
    bool operator==(const Marks& other) const { return count_ == other.count_ && kept_ == other.kept_; }

private:
    using Point = turtle::Point;
    using Pen = turtle::Pen;
    using Mark = std::variant<std::tuple<Point, Point, Pen>, std::pair<turtle::Arc, Pen>,
                              std::pair<Point, Pen>, turtle::Area, turtle::Label>;
    static constexpr std::size_t most_kept = 100'000;  // Any more are only counted.

    void line(Point from, Point to, const Pen& pen, std::size_t mark) override {
        add(std::tuple(from, to, pen), mark);
    }
    void arc(const turtle::Arc& arc, const Pen& pen, std::size_t mark) override {
        add(std::pair(arc, pen), mark);
    }
    void pixel(Point centre, const Pen& pen, std::size_t mark) override { add(std::pair(centre, pen), mark); }
    void area(const turtle::Area& area, std::size_t mark) override { add(area, mark); }
    void label(const turtle::Label& label, std::size_t mark) override { add(label, mark); }

    template <class Shape>
    void add(const Shape& shape, std::size_t mark) {
        if (mark >= first_ && ++count_ <= most_kept) kept_.emplace_back(shape);
    }

    std::size_t first_ = 0;
    std::size_t count_ = 0;
    std::vector<Mark> kept_;
};

}  // namespace triglot::workbench
