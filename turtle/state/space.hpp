// A turtle in three dimensions, and where a camera sees it on the paper.
//
// It carries three directions with it: ahead, to its right, and over its back. Turning, pitching and rolling
// each rotate two of them about the third. It draws nothing itself: the flat turtle follows its image.
#pragma once

#include "turtle/drawing/geometry.hpp"

namespace triglot::turtle {

struct Point3 {
    double x = 0;
    double y = 0;
    double z = 0;

    Point3 operator+(Point3 other) const { return {x + other.x, y + other.y, z + other.z}; }
    Point3 operator-(Point3 other) const { return {x - other.x, y - other.y, z - other.z}; }
    Point3 operator*(double factor) const { return {x * factor, y * factor, z * factor}; }
};

// In degrees. From the start, the turtle rolls to its right, then pitches up, and then turns right.
struct Orientation {
    double roll = 0;
    double pitch = 0;
    double heading = 0;
};

class SpaceTurtle {
public:
    // In perspective, from above and between the x and y axes. The z axis is upright.
    static Point image_of(Point3 point);

    Point3 place;
    // The point that is so far ahead, and so far to the right.
    Point3 nearby(double ahead, double right = 0) const { return place + ahead_ * ahead + right_ * right; }

    void turn_right(double degrees);
    void pitch_up(double degrees);
    void roll_right(double degrees);
    Orientation orientation() const;
    void set_orientation(Orientation orientation);
    Orientation towards(Point3 target) const;

private:
    Point3 right_ = {1, 0, 0};
    Point3 ahead_ = {0, 1, 0};
    Point3 over_ = {0, 0, 1};
};

}  // namespace triglot::turtle
