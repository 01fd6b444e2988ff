#include "scheme/lowering/macro_uses.hpp"

namespace triglot::scheme {

void MacroUses::add(Span rules, const Syntax& form) {
    if (form.span.begin >= rules.begin && form.span.end <= rules.end) return;  // It is using itself.
    std::vector<Span>& places =
        by_end_.try_emplace(rules.end, OfMacro{rules, form[0].symbol()}).first->second.places;
    if (places.empty() || places.back() != form.span) places.push_back(form.span);
}

}  // namespace triglot::scheme
