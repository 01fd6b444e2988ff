// What a word means in a dialect, before a program has defined anything.
//
// The vocabulary turns the word into an English name. That name then means the system's own procedure, if
// it has one, and otherwise Berkeley Logo's. So in XLogo's French, `fcc` is `setpencolor`, and that is
// XLogo's version, whose colour 1 is red.
#pragma once

#include <map>

#include "logo/dialects/table.hpp"
#include "logo/workspace/built_ins.hpp"

namespace triglot::logo {

// Every name here is folded.
class Glossary {
public:
    using AddBuiltIns = void (*)(const System& system, BuiltIns& built_ins);

    // A system's own procedures are added when it is first asked about.
    Glossary(Interpreter& interpreter, BuiltIns& berkeley, AddBuiltIns add_built_ins)
        : interpreter_(interpreter), berkeley_(berkeley), add_built_ins_(add_built_ins) {}

    DialectTable& table() { return table_; }
    BuiltIns& built_ins(const System& system);

    const Procedure* find(std::string_view word, const Dialect& dialect);  // Null if it means nothing.
    std::string_view why_unsupported(std::string_view word,
                                     const Dialect& dialect);  // Empty if there is no reason.
    std::vector<std::string> words(const Dialect& dialect);    // Those that it has beside Berkeley Logo's.

    // The system that lends this name to the others, if any.
    static const System* lender_of(std::string_view name, bool is_in_file);
    const Procedure* find_in(const System& system, std::string_view name);

    // Reads a teacher's file into the table. Throws a UsageError that gives the line of any fault.
    const Dialect& read_dialect(const std::string& file_name, std::string_view text);

private:
    const Procedure* find_anywhere(std::string_view english, const System& usual);
    void check(const Vocabulary& vocabulary, const Vocabulary::Entry& entry);

    Interpreter& interpreter_;
    BuiltIns& berkeley_;
    AddBuiltIns add_built_ins_;
    DialectTable table_;
    std::map<const System*, std::unique_ptr<BuiltIns>> others_;
};

}  // namespace triglot::logo
