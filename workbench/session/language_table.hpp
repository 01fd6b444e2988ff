// A set of languages, and the ways to pick one of them: by name, by a file's name, by a prompt, or by
// the look of a text. To add a language without changing triglot, add a row to a copy of the table:
//
//     const LanguageTable languages = built_in_languages().with(polish);
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/host/host.hpp"
#include "common/language/descriptor.hpp"

namespace triglot::workbench {

class LanguageTable {
public:
    // The descriptors must outlive the table.
    LanguageTable(std::vector<const Descriptor*> rows, const Descriptor& usual)
        : rows_(std::move(rows)), usual_(&usual) {}
    LanguageTable with(const Descriptor& language) const;

    const std::vector<const Descriptor*>& rows() const { return rows_; }
    const Descriptor& usual() const { return *usual_; }  // For when nothing says which.

    // By its name, its title or one of its extensions, in any case.
    const Descriptor* find(std::string_view name) const;
    const Descriptor& named(std::string_view name) const;  // Throws a UsageError that lists the names.
    const Descriptor* of_path(std::string_view path) const;
    // For hints only. Null unless most of the text's telling lines agree.
    const Descriptor* guess(std::string_view text) const;

    // Tries each language's own format of file, since a file is read before its language is known.
    Unpacker unpacker() const;

    struct PromptedLine {
        const Descriptor* language = nullptr;  // Null if the line starts with no language's prompt.
        std::string_view entry = {};
    };
    PromptedLine split_prompt(std::string_view line) const;

    // One field of every row: list(&Descriptor::name, ", ", " or ") gives "calc, scheme or logo".
    std::string list(std::string_view Descriptor::*field, std::string_view separator,
                     std::string_view last_separator) const;

private:
    const Descriptor* with_extension(std::string_view extension) const;

    std::vector<const Descriptor*> rows_;
    const Descriptor* usual_;
};

// Calculator, Scheme and Logo. It is defined in languages.cpp, the one file that names them.
const LanguageTable& built_in_languages();

// A path's last part without its extension, and that extension, in lower case and without its dot.
std::string stem_of(std::string_view path);
std::string extension_of(std::string_view path);

}  // namespace triglot::workbench
