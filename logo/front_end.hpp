// The way in to Logo: all that the workbench needs to know of this folder.
#pragma once

#include "common/language/descriptor.hpp"

namespace triglot::logo {

extern const Descriptor descriptor;

}  // namespace triglot::logo
