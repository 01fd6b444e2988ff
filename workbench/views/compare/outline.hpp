// What a repair needs to know about a program's text. An outline only proposes edits: whether they
// are right is found out by running the result.
#pragma once

#include "workbench/views/compare/comparison.hpp"

namespace triglot::workbench {

struct Edit {
    std::size_t offset = 0;
    std::size_t length = 0;
    std::string text;
};

class Outline {
public:
    virtual ~Outline() = default;

    // Renames the variable that is bound at this place, wherever the text refers to it.
    virtual std::vector<Edit> rename(const std::string& name, const SourcePlace& binder,
                                     const std::string& new_name) const = 0;
    // Adds the name to the procedure's heading and to its calls. Nothing if this text does not allow that.
    virtual std::optional<std::vector<Edit>> pass(const std::string& name,
                                                  const std::string& procedure) const = 0;
    // Whether the text of the procedure assigns to the name.
    virtual bool assigns(const std::string& name, const std::string& procedure) const = 0;
    // In a language where a procedure can run a list that it was handed: the procedure in whose text this
    // offset lies, or an empty name outside any.
    virtual std::optional<std::string> author_of(std::size_t /*offset*/) const { return std::nullopt; }

    virtual std::string_view parameter_noun() const = 0;
    virtual char word_joiner() const = 0;
};

std::unique_ptr<Outline> outline_scheme(const std::string& text);
std::unique_ptr<Outline> outline_logo(const std::string& text);

// Only Scheme and Logo have variables, and so only they have outlines.
std::unique_ptr<Outline> outline_of(const Experiment& experiment, std::size_t program);

}  // namespace triglot::workbench
