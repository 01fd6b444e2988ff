#include "scheme/runtime/lang_files.hpp"

#include <algorithm>

namespace triglot::scheme {

LangFiles::LangFiles(Interpreter& interpreter, SourceFiles& files)
    : interpreter_(interpreter), files_(files), strings_(interpreter.heap()) {}

void LangFiles::hide_other_modules(const Source& source, Namespace& top_level) {
    const auto module = surveys_.find(&source);
    if (module == surveys_.end()) return;
    for (const Symbol name : module->second.definitions) {
        const Cell& cell = top_level.cell(name);
        const Meaning meaning = top_level.meaning(name);
        if (!is_keyword(meaning) && std::get<Cell*>(meaning) != &cell)
            top_level.define_variable(name);  // An import.
        const Source* owner = cell.defined ? interpreter_.sources().find(cell.defined_at) : nullptr;
        if (surveys_.contains(owner) && owner->name() != source.name()) top_level.renew(name);
    }
}

std::span<const Span> LangFiles::requirements_of(const Source& source) const {
    const auto module = surveys_.find(&source);
    if (module == surveys_.end()) return {};
    return module->second.requirements;
}

void LangFiles::add(const Source& source, Survey survey) { surveys_[&source] = std::move(survey); }

void LangFiles::begin_file(const std::string& path, bool is_required, std::size_t depth) {
    being_required_.resize(depth);
    being_required_.push_back(is_required ? files_.identity(path) : "");
}

void LangFiles::end_file(std::size_t depth) {
    if (depth < being_required_.size() && !being_required_[depth].empty())
        required_.insert(being_required_[depth]);
}

bool LangFiles::has_been_required(const std::string& path, std::size_t depth) const {
    const auto unfinished = std::span(being_required_).first(std::min(depth, being_required_.size()));
    const std::string file = files_.identity(path);
    return required_.contains(file) || std::ranges::find(unfinished, file) != unfinished.end();
}

std::span<const Symbol> LangFiles::names_provided_by(const std::string& path) const {
    const std::string file = files_.identity(path);
    for (const auto& [source, survey] : surveys_) {
        if (!survey.provided.empty() && files_.identity(source->name()) == file) return survey.provided;
    }
    return {};
}

Reader LangFiles::reader_for(const Source& source, const SourceMode& mode, std::size_t offset) {
    Reader reader(source, mode.fold_case, offset, mode.dialect->notation);
    if (mode.dialect->is_hosted_by_racket) reader.share_strings(strings_);
    return reader;
}

}  // namespace triglot::scheme
