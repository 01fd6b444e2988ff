// The name that Racket prints for a procedure, as in #<procedure:square>.
#pragma once

#include <string>

#include "scheme/runtime/driver.hpp"

namespace triglot::scheme {

// One that has no name of its own goes by where it was written: /home/sicp/1.7.rkt:12:2.
std::string racket_name_of(Driver& driver, Value procedure);

// Whether that is sure to be Racket's name for it. It is not for what the library makes, as `curry` does.
bool has_sure_racket_name(Driver& driver, Value procedure);

}  // namespace triglot::scheme
