// What the expander did to one source: which uses of macros it replaced, and by what.
//
// Only the program's own macros are recorded. The built-in ones, such as `guard`, expand to names that no
// program may use, so they are left as written, with any of the program's macros expanded inside them.
//
// Everything is filed by the address of its syntax. That works because the record keeps all the syntax
// alive, and makes sure that no part of it stands in two places.
#pragma once

#include <set>
#include <unordered_set>

#include "scheme/lowering/expansion_watcher.hpp"
#include "scheme/tooling/stages/renaming.hpp"

namespace triglot::scheme::stages {

class ExpansionRecord final : public ExpansionWatcher {
public:
    explicit ExpansionRecord(Interpreter& interpreter) : heap_(interpreter.heap()), renaming_(interpreter) {}

    // False if it is only a part of an earlier form, or of what a macro made of one.
    bool add_form(const Syntax& form, const std::shared_ptr<FormStorage>& storage);

    // What stands in its place once the program's macros have all been expanded.
    const Syntax& expanded(const Syntax& part) const;
    // The built-in keyword that heads the list, or nothing.
    std::string_view keyword_of(const Syntax& list) const;
    bool is_use_of_built_in_macro(const Syntax& list) const {
        return built_in_uses_.contains(list.span.begin);
    }
    Renaming& renaming() { return renaming_; }
    Heap& heap() const { return heap_; }

    bool has_expanded_any() const { return !results_.empty(); }
    bool has_labels() const { return has_labels_; }
    // By `eval`, say, or from another file. Then the definitions of the macros are still needed.
    bool may_use_macros_later() const { return may_use_macros_later_; }
    const std::set<std::string>& remarks() const { return remarks_; }

private:
    const Syntax* on_expansion(Expander& expander, Macro& macro, const Syntax& use,
                               const Syntax& result) override;
    void on_bind(const Syntax& identifier, Meaning meaning, const Scope& scope) override;
    void on_close(const Scope& scope) noexcept override { renaming_.close(scope); }
    void on_use(const Syntax& identifier, Meaning meaning) override;
    void on_private_definition(const Syntax& identifier, Cell& cell) override;

    bool is_printed(const Syntax& part) const { return printed_.contains(&part); }
    bool add_part(const Syntax& part);
    const Syntax* first_private_name(Expander& expander, const Syntax& result) const;
    const Syntax* place_at(Span use, const Syntax& result, Expander& expander);

    Heap& heap_;
    std::vector<std::shared_ptr<FormStorage>> storage_;
    std::unordered_set<const Syntax*> printed_;  // The source's syntax, and that of recorded results.
    std::unordered_map<const Syntax*, const Syntax*> results_;
    std::unordered_set<const Syntax*> keywords_;
    std::unordered_set<std::uint32_t> built_in_uses_;  // By where they begin.
    Renaming renaming_;
    std::set<std::string> remarks_;
    bool has_labels_ = false;
    bool may_use_macros_later_ = false;
};

}  // namespace triglot::scheme::stages
