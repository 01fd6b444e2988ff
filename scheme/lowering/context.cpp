#include "scheme/lowering/context.hpp"

namespace triglot::scheme {

void ExpansionContext::keep(const std::shared_ptr<FormStorage>& form) {
    if (!kept_forms.empty() && kept_forms.back() == form) return;
    kept_forms.push_back(form);
    interpreter.heap().charge(static_cast<std::ptrdiff_t>(sizeof(FormStorage) + 2 * form->arena.bytes()));
}

}  // namespace triglot::scheme
