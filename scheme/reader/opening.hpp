// What the start of a program says about how to read and run it.
#pragma once

#include <string_view>

namespace triglot::scheme {

struct Opening {
    std::size_t end = 0;  // Of its #! line and its #lang line, which are not code.
    // What follows #lang. A file that starts (module name racket ...) names its language too.
    std::string_view language = {};
    bool is_module_form = false;
    bool starts_with_import = false;  // Or with define-library, as a file written for R7RS does.
};

Opening opening_of(std::string_view text);

}  // namespace triglot::scheme
