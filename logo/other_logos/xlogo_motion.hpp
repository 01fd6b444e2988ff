// XLogo's turtle can leave the paper: after `perspective` it moves in space, and draws its image.
#pragma once

#include "logo/primitives/graphics.hpp"

namespace triglot::logo {

turtle::SpaceTurtle* in_space(const Call& call);  // Null while the turtle is on the paper.
turtle::Point3 to_point_in_space(const Call& call, Value position);

}  // namespace triglot::logo
