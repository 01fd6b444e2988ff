#include "scheme/lowering/syntax_error.hpp"

#include "scheme/data/printer.hpp"
#include "scheme/lowering/datum.hpp"

namespace triglot::scheme {

Error syntax_error(const Syntax& form, std::string message) {
    return {ErrorKind::Syntax, std::move(message), form.span};
}

std::string describe(Heap& heap, const Syntax& form) {
    std::string text = to_text(to_datum(heap, form), Style::Write, 60);
    // Racket's keywords are symbols that only Racket's notation can write without bars.
    for (std::size_t bar = 0; (bar = text.find("|#:", bar)) != std::string::npos;) {
        text.erase(bar, 1);
        text.erase(std::min(text.find('|', bar), text.size()), 1);
    }
    return text;
}

}  // namespace triglot::scheme
