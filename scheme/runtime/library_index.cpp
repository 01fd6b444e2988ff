#include "scheme/runtime/library_index.hpp"

#include <utility>

namespace triglot::scheme {

std::vector<LibraryDefinition> index_library(const Dialect& dialect) {
    using Kind = LibraryDefinition::Kind;
    constexpr std::string_view mark = "\n(define";
    std::vector<LibraryDefinition> definitions;
    const std::string folder = "/" + std::string(dialect.folder) + "/";
    for (const EmbeddedFile& file : dialect.folder.empty() ? library_files() : dialect_files()) {
        if (!dialect.folder.empty() && file.path.find(folder) == std::string_view::npos) continue;
        const std::string_view text = file.text;
        for (std::size_t at = text.find(mark); at != std::string_view::npos; at = text.find(mark, at + 1)) {
            std::string_view rest = text.substr(at + mark.size());
            const Kind kind = rest.starts_with("-syntax")    ? Kind::Macro
                              : rest.starts_with("-library") ? Kind::Library
                                                             : Kind::Variable;
            rest.remove_prefix(rest.find(' ') + 1);
            if (kind != Kind::Library) rest.remove_prefix(rest.find_first_not_of('('));
            const std::size_t length =
                kind == Kind::Library ? rest.find(')') + 1 : rest.find_first_of(" )\n");
            definitions.push_back({rest.substr(0, length), kind, &file, static_cast<std::uint32_t>(at + 1)});
        }
    }
    return definitions;
}

HelpComment comment_above(const LibraryDefinition& definition) {
    const std::string_view text = definition.file->text;
    HelpComment comment;
    for (std::size_t end = definition.offset; end > 1;) {
        const std::size_t start = text.rfind('\n', end - 2) + 1;
        const std::string_view line = text.substr(start, end - 1 - start);
        if (!line.starts_with(";; ")) break;
        if (!comment.usage.empty())
            comment.help.insert(0, std::string(std::exchange(comment.usage, {})) + " ");
        if (line.starts_with(";; (") && line.ends_with(')')) {
            comment.usage = line.substr(3);
        } else {
            comment.help.insert(0, std::string(line.substr(3)) + (comment.help.empty() ? "" : " "));
        }
        end = start;
    }
    return comment;
}

}  // namespace triglot::scheme
