// Keeps the code that was compiled from lists, so that running a list again costs one look-up.
//
// It serves `run :list`, templates and the like, whose lists are not known until they run. Code is found by
// the identity of its list. The table is weak, so the code is collected when the list is. Code is also
// dropped when its list is changed in place, or the workspace begins a new version.
#pragma once

#include <array>

#include "common/data/heap/weak_table.hpp"
#include "common/eval/call.hpp"
#include "logo/lowering/lowering.hpp"
#include "logo/lowering/shape_cache.hpp"

namespace triglot::logo {

class CodeCache final : RootSet {
public:
    explicit CodeCache(const LoweringContext& context);

    // Tail-calls the code for a list or a word.
    [[nodiscard]] Value run(const Call& call, Value list, Use::Kind use);

    // Each gives a procedure: see compile.hpp.
    Value for_template(Value pattern, std::size_t count);
    Value for_remainder(Value list_and_first_token);
    Value for_lines(Value lines);
    Value for_loop(Value control);

    // Some list has been changed in place, so code that was compiled from it may be out of date.
    void note_list_mutation();

private:
    // A list may be compiled for several purposes. A template's is its number of inputs. Instructions have
    // one for each kind of Use, counting down.
    enum Purpose : std::int8_t { remainder = -1, body = -2, loop = -3, instructions = -4 };

    struct Recent {
        Value list;
        Value code;
    };

    // The quick ways to the code of lists that are run for one kind of Use.
    struct Shortcuts {
        ShapeCache shapes;
        std::array<Recent, 16> recent = {};  // Found by the list's address.

        Recent& recent_for(Value list) { return recent[(list.bits() >> 4) % recent.size()]; }
    };

    void clear();
    void clear_shortcuts();
    Shortcuts& shortcuts_for(Use::Kind use) { return shortcuts_[static_cast<std::size_t>(use)]; }
    Value run_slow_path(const Call& call, Value list, Use::Kind use);
    std::optional<Value> find(Value key, std::int64_t purpose);
    template <class Compile>
    Value find_or_compile(Value key, std::int64_t purpose, Compile compile);
    void remember(Value key, std::int64_t purpose, Value code, const Lowering& lowering);
    void trace(Tracer tracer) override;

    const LoweringContext& context_;
    WeakTable compiled_;
    std::int64_t mutations_ = 0;          // How many there have been.
    std::array<Shortcuts, 3> shortcuts_;  // In the order of Use::Kind.
    bool has_shortcuts_ = false;
};

}  // namespace triglot::logo
