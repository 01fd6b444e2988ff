// Replaces the program's operator new and operator delete with ones that enter every block in the
// account of common/limits/limits.hpp. Linking this in is all that it takes.
#pragma once

namespace triglot {

// Does nothing. A linker takes a file from a library only if something in it is called.
void link_counted_new();

}  // namespace triglot
