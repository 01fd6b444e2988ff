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
    [[nodiscard]] Value run(const Call& call, Value list);

    // Each gives a procedure: see compile.hpp.
    Value for_template(Value pattern, std::size_t count);
    Value for_remainder(Value list_and_first_token);
    Value for_lines(Value key, Value remaining);
    Value for_loop(Value control);

    // Some list has been changed in place, so code that was compiled from it may be out of date.
    void note_list_mutation();

private:
    // A list may be compiled for several purposes. A template's is its number of inputs.
    enum Purpose : std::int8_t { instructions = -1, remainder = -2, lines = -3, loop = -4 };

    struct Recent {
        Value list;
        Value code;
    };

    void clear();
    Recent& recent(Value list) { return recent_[(list.bits() >> 4) % recent_.size()]; }
    Value run_slow_path(const Call& call, Value list);
    std::optional<Value> find(Value key, std::int64_t purpose);
    template <class Compile>
    Value find_or_compile(Value key, std::int64_t purpose, Compile compile);
    void remember(Value key, std::int64_t purpose, Value code, const Lowering& lowering);
    void trace(Tracer tracer) override;

    const LoweringContext& context_;
    WeakTable compiled_;
    std::int64_t mutations_ = 0;     // How many there have been.
    std::array<Recent, 16> recent_;  // In front of `compiled_`, and found by the list's address.
    ShapeCache shapes_;
};

}  // namespace triglot::logo
