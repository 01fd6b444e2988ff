// The turtle's refusals of numbers that it cannot use.
#pragma once

#include <string>
#include <string_view>

#include "common/source/error.hpp"

namespace triglot::turtle {

// Beyond this, the square of a distance would overflow.
inline constexpr double farthest = 1e150;

std::string number_text(double number);

// An Error that reads "CULPRIT is not WHAT: expected EXPECTED".
Error refusal(const std::string& culprit, std::string_view what, std::string_view expected);

void require_finite(double number, std::string_view what);
void require_size(double number, std::string_view what);  // Of a pen, a letter or the canvas.
int require_whole(double number, int least, std::string_view what);

}  // namespace triglot::turtle
