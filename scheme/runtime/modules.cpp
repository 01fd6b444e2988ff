#include "scheme/runtime/modules.hpp"

#include <algorithm>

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

void Modules::begin_file(const std::string& path, bool is_required, std::size_t depth) {
    being_required_.resize(depth);
    being_required_.push_back(is_required ? path : "");
}

void Modules::end_file(std::size_t depth) {
    if (depth < being_required_.size() && !being_required_[depth].empty())
        required_.insert(being_required_[depth]);
}

bool Modules::has_been_required(const std::string& path, std::size_t depth) const {
    const auto unfinished = std::span(being_required_).first(std::min(depth, being_required_.size()));
    return required_.contains(path) || std::ranges::find(unfinished, path) != unfinished.end();
}

}  // namespace triglot::scheme
