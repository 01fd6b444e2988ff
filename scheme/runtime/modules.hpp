// Files that start with #lang. Racket makes each one a module, and SICP solutions written for it rely on
// that.
//
// Here they all share the program's top level, and three rules make them behave as modules would: a file
// is required only once, its requirements run before its body, and two files that define one name each
// go on using their own.
#pragma once

#include <set>
#include <span>
#include <string>
#include <unordered_map>

#include "scheme/reader/string_pool.hpp"
#include "scheme/runtime/survey.hpp"

namespace triglot::scheme {

class Modules {
public:
    explicit Modules(Interpreter& interpreter);

    void add(const Source& source, Survey survey);
    // Whether this is the first time that the file is required.
    bool note_required(const std::string& path);

    // Where a module requires other files. Any other source has none.
    std::span<const Span> requirements_of(const Source& source) const;
    // Gives a new cell to each name that this module defines and another module has defined already.
    void hide_other_modules(const Source& source, Namespace& top_level);

    StringPool& string_literals() { return strings_; }

private:
    Interpreter& interpreter_;
    std::unordered_map<const Source*, Survey> surveys_;
    std::set<std::string> required_;
    StringPool strings_;
};

}  // namespace triglot::scheme
