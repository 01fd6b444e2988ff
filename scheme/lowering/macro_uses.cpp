#include "scheme/lowering/macro_uses.hpp"

namespace triglot::scheme {

void MacroUses::add(Span rules, const Syntax& form) {
    if (form.span.begin >= rules.begin && form.span.end <= rules.end) return;  // It is using itself.
    std::vector<Span>& places =
        by_end_.try_emplace(rules.end, OfMacro{rules, form[0].symbol()}).first->second.places;
    if (places.empty() || places.back() != form.span) places.push_back(form.span);
}

const MacroUses::OfMacro* MacroUses::around(Span span) const {
    const auto found = by_end_.lower_bound(span.end);
    if (!span.known() || found == by_end_.end() || found->second.rules.begin > span.begin) return nullptr;
    return &found->second;
}

}  // namespace triglot::scheme
