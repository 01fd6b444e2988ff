// What `compare` must know about a program's text to propose a repair: where a variable is mentioned,
// and where a procedure is called. For a worksheet, it must also know where each expression ends.
//
// An outline need not understand every form. It only proposes edits, and `compare` runs the edited
// program to find out whether they are right.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace triglot {

struct TextRange {
    std::size_t offset = 0;  // In bytes.
    std::size_t length = 0;
};

// Replaces a range of the text. It must not add or remove a line.
struct TextEdit {
    std::size_t offset = 0;
    std::size_t length = 0;
    std::string text;
};

class Outline {
public:
    virtual ~Outline() = default;

    // Renames the variable that is bound within `binder`, wherever the text refers to it.
    virtual std::vector<TextEdit> rename(const std::string& name, TextRange binder,
                                         const std::string& new_name) const = 0;
    // Adds the name to the procedure's heading and to its calls. Nothing if this text does not allow that.
    virtual std::optional<std::vector<TextEdit>> pass(const std::string& name,
                                                      const std::string& procedure) const = 0;
    // Whether the text of the procedure assigns to the name.
    virtual bool assigns(const std::string& name, const std::string& procedure) const = 0;
    // The procedure is running the code at this offset. Is that code in a list that was written
    // elsewhere and handed to it? For Logo's `run`.
    virtual bool runs_foreign_list(const std::string& /*procedure*/, std::size_t /*offset*/) const {
        return false;
    }

    // The top-level expressions. Nothing if the text cannot be read, or only running it would tell.
    virtual std::optional<std::vector<TextRange>> expressions() const { return std::nullopt; }
    // Whether this entry, in a file, is the rest of the line before it.
    virtual bool continues_line_before() const { return false; }
    // Whether a file's opening holds for the rest of it, as a #lang line does. Its parts then cannot run as
    // files of their own, but only as entries at the prompt.
    virtual bool opening_governs_file() const { return false; }

    virtual std::string_view argument_noun() const = 0;  // "argument", or Logo's "input".
    virtual char word_joiner() const = 0;                // The - of a name such as own-total.
};

using MakeOutline = std::unique_ptr<Outline> (*)(const std::string& text);

}  // namespace triglot
