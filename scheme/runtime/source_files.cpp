#include "scheme/runtime/source_files.hpp"

#include <filesystem>

#include "common/host/host.hpp"
#include "scheme/runtime/editor_files.hpp"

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

auto parts_of(const SourceMode& mode) {
    return std::tuple(mode.execution, mode.fold_case, mode.echo, mode.interleaved, mode.dialect,
                      mode.include_depth);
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

std::string SourceFiles::path_to_load(const std::string& name, Span from) {
    std::string with_slashes = name;
    std::ranges::replace(with_slashes, '\\', '/');
    const char* const ending = name.ends_with(".scm") ? "" : ".scm";
    for (const std::string& candidate : {name + ending, name, with_slashes + ending, with_slashes}) {
        if (const auto path = find(candidate, from)) return *path;
    }
    return name;  // Reading it will say what is wrong.
}

std::string SourceFiles::identity(const std::string& path) const {
    return std::filesystem::path(interpreter_.host().full_path(path)).lexically_normal().string();
}

const Source& SourceFiles::read(const std::string& path, Span from) {
    const std::string text =
        at_place(from, [&] { return read_source(interpreter_.host(), path, unpack_editor_file); });
    return interpreter_.sources().add(path, text, Origin::File);
}

const Source& SourceFiles::program_in(const Source& source) {
    const auto text = unpack_editor_file(source.text(), source.name(), interpreter_.host());
    return text ? interpreter_.sources().add(source.name(), *text, source.origin()) : source;
}

const SourceMode& SourceFiles::mode_at(Span span) const {
    const Source* source = interpreter_.sources().find(span);
    if (source != nullptr && source->origin() == Origin::Prompt) {
        const auto after = std::ranges::partition_point(
            typed_modes_, [&](const auto& change) { return change.first <= span.begin; });
        if (after != typed_modes_.begin()) return std::prev(after)->second;
    }
    const auto found = modes_.find(source);
    return found == modes_.end() ? main_mode_ : found->second;
}

void SourceFiles::set_mode(const Source& source, const SourceMode& mode) {
    if (source.origin() != Origin::Prompt) {
        modes_[&source] = mode;
    } else if (typed_modes_.empty() || parts_of(typed_modes_.back().second) != parts_of(mode)) {
        typed_modes_.emplace_back(source.span(0, 0).begin, mode);
    }
}

}  // namespace triglot::scheme
