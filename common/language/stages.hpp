// A front end's own stages, for `inspect`:
//
//     text ─ tokens ─ tree ─ expansion ─ core ─ bytecode
//
// A language that offers them takes a source through its real reader and lowering, and tells a listener
// what each stage made. It describes the first three itself. The last two are the same in every language,
// so it hands them over as they are.
//
// A form's meaning may depend on the forms before it, which define macros or procedures. So those must run.
// The language leaves that to the listener, which keeps the run silent and short.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/language/language.hpp"

namespace triglot {

struct TreeNode {
    std::string kind;
    std::string label = {};
    std::string note = {};  // Why it has this shape, as in "takes 2 inputs".
    Span span = {};
    std::size_t depth = 0;
};

struct ParseTree {
    std::vector<TreeNode> nodes = {};  // Each comes just before its children, so nothing needs to recurse.
    std::string grouped = {};          // The text with every grouping written out, if the language hides any.
};

// What macros made of a source, as source.
struct Expansion {
    // A stretch of the text, in bytes, and what it came from.
    struct Piece {
        std::size_t begin;
        std::size_t end;
        Span span;
    };

    std::string text = {};
    std::vector<Piece> pieces = {};  // Each comes before those inside it and those after it.
    std::vector<std::string> remarks = {};
};

class StageListener {
public:
    virtual ~StageListener() = default;

    virtual void on_token(std::string_view kind, Span span) = 0;
    virtual void on_tree(ParseTree tree) = 0;
    virtual void on_expansion(Expansion expansion) = 0;
    // `compiled` is what the engine made of the expression.
    virtual void on_lowered(Span form, const core::Expression& expression, Value compiled) = 0;
    // For a fault that is an error only if a run gets there.
    virtual void on_warning(const Error& error) = 0;

    // These enclose the work on each form, which has a time limit because a macro may never end. The first
    // also runs what run_later was given, so it may collect.
    virtual void begin_form() = 0;
    virtual void end_form() = 0;
    // The action runs a form. It is put off until the next one begins, so the last form is never run.
    virtual void run_later(Span form, std::function<void()> action) = 0;
    // Runs the program's code at once. Gives the error or the limit that stopped it, if any.
    virtual std::optional<Error> try_running(const std::function<void()>& action) = 0;
};

struct StageModel {
    // Throws at a syntax error, once it has told the listener all that it could. If the source is a copy of
    // a definition that has run already, `original` is the place of that.
    void (*inspect)(Language& language, const Source& source, Span original,
                    StageListener& listener) = nullptr;
    // The text that defined the program's procedure of this name, or nowhere. Null if there are none.
    Span (*find_definition)(Language& language, std::string_view name) = nullptr;
};

}  // namespace triglot
