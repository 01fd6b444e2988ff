#include "scheme/primitives/sequences.hpp"

namespace triglot::scheme {

void bad_index(Call& call, Value index, std::size_t lowest, std::size_t beyond) {
    if (beyond == 0) {
        call.fail(ErrorKind::OutOfRange,
                  "index " + std::to_string(index.as_small()) + " is out of range, as there are no elements");
    }
    call.out_of_range(index, "an index from " + std::to_string(lowest) + " to " + std::to_string(beyond - 1));
}

void check_fit(Call& call, std::size_t size, Index at, std::size_t count) {
    if (at > size) bad_index(call, at.value, 0, size + 1);
    if (count > size - at) {
        call.fail(ErrorKind::OutOfRange, "there are " + std::to_string(count) +
                                             " elements to copy, and room for " + std::to_string(size - at));
    }
}

}  // namespace triglot::scheme
