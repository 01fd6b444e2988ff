// The way in to Scheme: all that the workbench needs to know of this folder.
#pragma once

#include "common/language/descriptor.hpp"

namespace triglot::scheme {

extern const Descriptor descriptor;

}  // namespace triglot::scheme
