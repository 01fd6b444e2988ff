#include "common/eval/environment.hpp"

#include "common/scope/policy.hpp"

namespace triglot::textbook {
namespace {

// A link of the hidden chain. Its value comes first, as Place expects.
enum HiddenSlot : std::uint8_t { HiddenValue, HiddenBinder, OlderHidden };

Place find_hidden(const core::Binder* binder, Value link) {
    while (link.slot(HiddenBinder) != Value::pointer(binder)) link = link.slot(OlderHidden);
    return {link};
}

// A binding that has no binder was added after the text was written, so any use of its name may mean it.
Place find_by_binder(Frames& frames, const core::Reference& reference, Frame frame) {
    const auto is_meant = [&](Binding binding) {
        return &binding.name() == reference.cell &&
               (binding.binder() == reference.binder || binding.binder() == nullptr);
    };
    for (; !frame.is_global(); frame = frame.parent()) {
        std::optional<Binding> binding = frames.find_here(frame, *reference.cell);
        // A macro can give one frame two variables of the same name.
        if (binding && !is_meant(*binding)) binding = frame.find_if(is_meant);
        if (binding) return {binding->object};
    }
    return {{}, reference.cell};
}

}  // namespace

Place find_variable(Variables& variables, const core::Reference& reference, const Environment& environment) {
    if (reference.cell == nullptr) return find_hidden(reference.binder, environment.hidden);
    if (!reference.cell->bound_in_frames) return {{}, reference.cell};
    const bool by_binder =
        environment.code()->policy->finds_by_binder() && !reference.by_name && !reference.is_open;
    return by_binder ? find_by_binder(variables.frames, reference, environment.frame)
                     : find_by_name(variables, *reference.cell, environment.frame);
}

Place find_own_variable(Variables& variables, core::Binder& binder, const Environment& environment) {
    if (binder.cell == nullptr) return find_hidden(&binder, environment.hidden);
    return find_by_binder(variables.frames, {&binder, binder.cell}, environment.frame);
}

Place find_by_name(Variables& variables, Cell& name, Frame frame) {
    const std::optional<Binding> binding = variables.frames.find(frame, name);
    return binding ? Place{binding->object} : Place{{}, &name};
}

void add_variable(Heap& heap, Variables& variables, Environment& environment, const core::Binder& binder,
                  Value value) {
    if (binder.cell == nullptr) {
        environment.hidden =
            heap.make_object(Type::Box, {value, Value::pointer(&binder), environment.hidden});
    } else {
        binder.cell->bound_in_frames = true;
        variables.frames.bind(environment.frame, *binder.cell, value, binder.span, &binder);
    }
}

}  // namespace triglot::textbook
