// What Logo's primitives can reach beyond their arguments: `context_of(call)`.
//
// The engine knows a front end as one object, and hands that object to each primitive. This is the part of it
// that the primitives need. It only owns the parts and joins them up. The class Logo, in logo/logo.hpp, adds
// the rest.
#pragma once

#include <memory>
#include <optional>
#include <unordered_set>

#include "common/data/numbers/random.hpp"
#include "common/language/language.hpp"
#include "logo/data/containment.hpp"
#include "logo/lowering/code_cache.hpp"
#include "logo/lowering/tag_index.hpp"
#include "logo/runtime/script.hpp"
#include "logo/runtime/streams.hpp"
#include "logo/workspace/special_variables.hpp"
#include "turtle/bridge.hpp"
#include "turtle/state/space.hpp"

namespace triglot::logo {

struct Screen {
    turtle::Bridge bridge;
    std::string_view mode = "splitscreen";  // Only for `screenmode` to output: there are no windows.
    std::map<std::string_view, double> settings = {};              // Other systems have more, by name.
    std::optional<std::map<int, turtle::SpaceTurtle>> space = {};  // By number, while the turtles move in it.
};

// The latest error that the program has handled, with `catch "error` or `erract`.
struct HandledError {
    std::optional<Error> error;
    Root as_list;  // What the primitive `error` outputs. That empties it.
};

class PrimitiveContext : public Language {
public:
    PrimitiveContext(Interpreter& interpreter, turtle::Turtle& turtle, Glossary::AddBuiltIns add_built_ins);

    Heap& heap() const { return interpreter().heap(); }

    // What names mean.
    BuiltIns& built_ins() { return built_ins_; }
    const BuiltIns& built_ins() const { return built_ins_; }
    Workspace& workspace() { return workspace_; }
    const Workspace& workspace() const { return workspace_; }
    const SpecialVariables& specials() const { return specials_; }

    // Data.
    Containment& containment() { return containment_; }
    // The same word. A huge integer is slow to spell, so for one of those this is a word object that is kept.
    Value spelt_once(Value word);

    // Compiling and running.
    const LoweringContext& lowering_context() const { return lowering_context_; }
    CodeCache& code_cache() { return code_cache_; }
    TagIndex& tag_index() { return tag_index_; }
    std::unique_ptr<Script> make_script(const Source& source, Opened opened);
    Value callable_built_in(std::string_view name);  // Compiled now, if it is the library's and need be.
    const ControlState& control() const { return control_; }
    HandledError& handled_error() { return handled_error_; }

    // The world outside.
    Streams& streams() { return streams_; }
    Screen& screen() { return screen_; }
    numbers::Random& random();
    void reseed(std::uint64_t seed) { random_.emplace(seed); }

    std::vector<int> turtles_before_asks;               // Innermost last: see turtle_of.
    std::int64_t nodes_last_seen = 0;                   // By the primitive `nodes`.
    std::unordered_set<std::size_t> texts_not_to_load;  // By their hashes: see loading.hpp.

private:
    BuiltIns built_ins_;
    Glossary glossary_;
    Workspace workspace_;
    SpecialVariables specials_;
    ControlState control_;
    LoweringContext lowering_context_;
    CodeCache code_cache_;
    TagIndex tag_index_;
    Containment containment_;
    WeakTable spellings_;
    HandledError handled_error_;
    Streams streams_;
    Screen screen_;
    std::optional<numbers::Random>
        random_;  // Seeded at its first use, so the host can tell if there was one.
};

inline PrimitiveContext& context_of(const Call& call) { return call.language<PrimitiveContext>(); }

// The parts that many primitives use.
inline Workspace& workspace_of(const Call& call) { return context_of(call).workspace(); }
inline Streams& streams_of(const Call& call) { return context_of(call).streams(); }
inline const Dialect& dialect_of(const Call& call) { return workspace_of(call).dialects().at(call.span()); }
PrintStyle print_style_of(const Call& call, bool outer_brackets);
inline bool equal(const Call& call, Value a, Value b) {
    return workspace_of(call).equality().equal(call, a, b);
}
inline bool ignores_case(const Call& call) { return workspace_of(call).equality().ignores_case(call); }

}  // namespace triglot::logo
