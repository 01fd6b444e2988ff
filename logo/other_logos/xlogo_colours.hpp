// XLogo's colours: a number from its palette of 17, or red, green and blue that each run to 255.
#pragma once

#include "logo/data/types.hpp"
#include "turtle/drawing/colour.hpp"

namespace triglot::logo {

turtle::Rgb xlogo_colour_named(std::string_view word);  // One of colour_words.
turtle::Colour to_xlogo_colour(const Call& call, Value colour);

}  // namespace triglot::logo
