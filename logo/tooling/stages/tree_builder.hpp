// Describes the parse of one line or one definition: which inputs went to which call, and why.
//
// The parser's nodes know only the place of one word. So the builder follows them through the tokens, from
// left to right, to find the whole stretch of each. It also parses the literal lists that are run as
// instructions.
#pragma once

#include <unordered_set>

#include "common/language/stages.hpp"
#include "logo/lowering/lowering.hpp"
#include "logo/tooling/stages/token_row.hpp"

namespace triglot::logo::stages {

// Like the parser's nodes, it is out of date after a collection.
class TreeBuilder {
public:
    // A node that the caller may want to do more about.
    struct Finding {
        const Node* node;
        Span span;
        bool is_sure_to_run;  // It is in no procedure and in no list.
    };

    // The lowering must have lowered the same code, which shows the lists that are instructions.
    TreeBuilder(Lowering& lowering, const TokenRow& tokens, Span whole);

    std::vector<ParseTree> line(Value instructions);  // One for each instruction.
    ParseTree definition(const Definition& definition);

    std::vector<Finding> macro_calls;
    std::vector<Finding> faults;
    bool erases_procedures = false;

private:
    // Indexes of tokens.
    struct Stretch {
        std::size_t first;
        std::size_t last;
    };

    void add_statements(Value list, Span place, std::size_t depth);
    Stretch add(const Node& node, std::size_t depth, bool is_code = false);
    Stretch add_literal(const Node& node, std::size_t row, bool is_code);
    Stretch add_call(const Node& node, std::size_t row);
    std::size_t next_token(const Node& node) const;
    bool is_code(const Node& call, std::size_t input) const;

    Lowering& lowering_;
    const TokenRow& tokens_;
    Span whole_;
    std::unordered_set<std::uint64_t> lists_run_;
    ParseTree tree_;
    std::size_t next_;  // The first token that no node has taken.
    bool is_sure_to_run_ = true;
};

}  // namespace triglot::logo::stages
