// Files that start with #lang sicp or #lang r5rs. Racket makes each one a module, and SICP solutions written
// for it rely on that.
//
// Here they all share one top level, as loaded files do, and three rules make them behave as modules would: a
// file is required only once, its requirements run before its body, and two files that define one name each
// go on using their own. A file in #lang racket is a real module: see module.hpp.
#pragma once

#include <set>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "scheme/reader/string_pool.hpp"
#include "scheme/runtime/source_files.hpp"
#include "scheme/runtime/survey.hpp"

namespace triglot::scheme {

class LangFiles {
public:
    LangFiles(Interpreter& interpreter, SourceFiles& files);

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

    // Empty if the file does not list them.
    std::span<const Symbol> names_provided_by(const std::string& path) const;

    // In Racket equal string literals are one string, so this reader may share them.
    Reader reader_for(const Source& source, const SourceMode& mode, std::size_t offset = 0);

private:
    Interpreter& interpreter_;
    SourceFiles& files_;
    std::unordered_map<const Source*, Survey> surveys_;
    std::set<std::string> required_;
    // By depth; empty for a file that is only loaded. Any past the present depth were left by an error.
    std::vector<std::string> being_required_;
    StringPool strings_;
};

}  // namespace triglot::scheme
