#include "scheme/runtime/source_files.hpp"

#include "common/host/host.hpp"

namespace triglot::scheme {
namespace {

// The host's errors have no place of their own.
template <class Action>
auto at_place(Span span, const Action& action) {
    try {
        return action();
    } catch (Error& error) {
        error.span = error.span.or_else(span);
        throw;
    }
}

}  // namespace

SourceFiles::SourceFiles(Interpreter& interpreter, std::vector<std::string> search_path, bool fold_case)
    : interpreter_(interpreter), search_path_(std::move(search_path)), main_mode_{.fold_case = fold_case} {}

std::optional<std::string> SourceFiles::find(const std::string& name, Span from) {
    std::vector<std::string> folders;
    const Source* source = interpreter_.sources().find(from);
    if (source && source->origin() == Origin::File)
        folders.push_back(source->name().substr(0, source->name().rfind('/') + 1));
    folders.emplace_back();
    for (const std::string& folder : search_path_) folders.push_back(folder + "/");
    for (const std::string& folder : folders) {
        std::string path = name.starts_with('/') ? name : folder + name;
        if (at_place(from, [&] { return interpreter_.host().file_exists(path); })) return path;
    }
    return std::nullopt;
}

const Source& SourceFiles::read(const std::string& path, Span from) {
    std::string text = at_place(from, [&] { return read_source(interpreter_.host(), path); });
    return interpreter_.sources().add(path, std::move(text), Origin::File);
}

const SourceMode& SourceFiles::mode_at(Span span) const {
    const auto found = modes_.find(interpreter_.sources().find(span));
    return found == modes_.end() ? main_mode_ : found->second;
}

void SourceFiles::set_mode(const Source& source, const SourceMode& mode) { modes_[&source] = mode; }

}  // namespace triglot::scheme
