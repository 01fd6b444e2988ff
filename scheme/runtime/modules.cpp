#include "scheme/runtime/modules.hpp"

namespace triglot::scheme {

Modules::Modules(Interpreter& interpreter) : interpreter_(interpreter), strings_(interpreter.heap()) {}

void Modules::hide_other_modules(const Source& source, Namespace& top_level) {
    const auto module = surveys_.find(&source);
    if (module == surveys_.end()) return;
    for (const Symbol name : module->second.definitions) {
        const Cell& cell = top_level.cell(name);
        const Source* owner = cell.defined ? interpreter_.sources().find(cell.defined_at) : nullptr;
        if (surveys_.contains(owner) && owner->name() != source.name()) top_level.renew(name);
    }
}

std::span<const Span> Modules::requirements_of(const Source& source) const {
    const auto module = surveys_.find(&source);
    if (module == surveys_.end()) return {};
    return module->second.requirements;
}

void Modules::add(const Source& source, Survey survey) { surveys_[&source] = std::move(survey); }

bool Modules::note_required(const std::string& path) { return required_.insert(path).second; }

}  // namespace triglot::scheme
