#include "common/source/error.hpp"

namespace triglot {

Error::Error(ErrorKind error_kind, std::string text, Span place)
    : kind(error_kind), message(std::move(text)), span(place) {}

Error Error::with_note(std::string text, Span place) && {
    notes.push_back({std::move(text), place});
    return std::move(*this);
}

}  // namespace triglot
