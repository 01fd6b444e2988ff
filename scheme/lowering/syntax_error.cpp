#include "scheme/lowering/syntax_error.hpp"

#include "scheme/data/printer.hpp"
#include "scheme/lowering/datum.hpp"

namespace triglot::scheme {

Error syntax_error(const Syntax& form, std::string message) {
    return {ErrorKind::Syntax, std::move(message), form.span};
}

std::string describe(Heap& heap, const Syntax& form) {
    return to_text(to_datum(heap, form), Style::Write, 60);
}

}  // namespace triglot::scheme
