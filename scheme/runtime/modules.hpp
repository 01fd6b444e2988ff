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
#include <vector>

#include "scheme/reader/string_pool.hpp"
#include "scheme/runtime/survey.hpp"

namespace triglot::scheme {

class Modules {
public:
    explicit Modules(Interpreter& interpreter);

    void add(const Source& source, Survey survey);

    // Each `load` and `require` reports its file. `depth` is how many other files are being loaded.
    void begin_file(const std::string& path, bool is_required, std::size_t depth);
    void end_file(std::size_t depth);
    // A file that failed does not count, so that it can be mended and required again.
    bool has_been_required(const std::string& path, std::size_t depth) const;

    // Where a module requires other files. Any other source has none.
    std::span<const Span> requirements_of(const Source& source) const;
    // Gives a new cell to each name that this module defines and another module has defined already.
    void hide_other_modules(const Source& source, Namespace& top_level);

    StringPool& string_literals() { return strings_; }

private:
    Interpreter& interpreter_;
    std::unordered_map<const Source*, Survey> surveys_;
    std::set<std::string> required_;
    // By depth; empty for a file that is only loaded. Any past the present depth were left by an error.
    std::vector<std::string> being_required_;
    StringPool strings_;
};

}  // namespace triglot::scheme
