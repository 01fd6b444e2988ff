// Parses a list of instructions into trees of calls.
//
// Logo has no punctuation for calls. `print sum 1 2` is print(sum(1, 2)) only because print takes one input
// and sum takes two, and a program may define or redefine either while it runs. So a line cannot be parsed
// when it is read. It is parsed when it first runs, with the definitions of that moment.
//
// For the same reason, text that does not parse is no error until it is reached: `if false [print]` is
// fine. So a parse error becomes a node like any other, which is lowered to code that raises it.
#pragma once

#include <deque>
#include <vector>

#include "common/core/expression.hpp"
#include "logo/data/errors.hpp"
#include "logo/lowering/context.hpp"
#include "logo/reader/reader.hpp"

namespace triglot::logo {

struct Node {
    enum class Kind : std::uint8_t {
        Literal,     // `value`.
        Variable,    // `name`.
        Call,        // Of `procedure`, with `inputs`.
        Unknown,     // `name`, spelt `value`, is no procedure. It may be a getter or a setter.
        ParseError,  // `code`, with the message in `value`.
        Temporary,   // A value that has been computed already, and is in `binder`.
    };

    Kind kind;
    Span span;
    Value value = {};
    Symbol name = {};
    const Procedure* procedure = nullptr;
    std::vector<const Node*> inputs = {};
    core::Binder* binder = nullptr;
    ErrorCode code = {};
    mutable Span text = {};  // Of a call with its inputs, which is known only once those are parsed.

    const Node& input(std::size_t index) const { return *inputs[index]; }
    bool is_literal_list() const { return kind == Kind::Literal && is_list(value); }
    bool is_literal_word() const { return kind == Kind::Literal && is_word(value); }
};

// One whole instruction of a list.
struct Statement {
    const Node* node;
    std::size_t first_token;
    // With any, its parse is a guess, which a later definition would change.
    std::vector<Value> unknown_names;
};

// Owns the nodes that it makes. They are out of date after a collection.
class Parser {
public:
    Parser(const LoweringContext& context, CodeKind code_kind);

    // `place` stands in for words that have no span.
    std::vector<Statement> parse(Value instructions, Span place, std::size_t first_token = 0);

    const Procedure& meaning_of(Symbol name, Span place);  // The place gives the dialect.
    Node& add(Node node);
    const Node& parse_error(ErrorCode code, const std::string& message, Span span);
    // A call, or the error of giving the procedure that many inputs.
    const Node& call(const Procedure& procedure, Span span, std::vector<const Node*> inputs);

private:
    const Node& expression(int weakest = 0);
    const Node& input_to(Symbol consumer, Span span, int weakest = 0);
    const Node& operand();
    const Node& operand_from(const Token& token);
    const Node& written_from(Span first, const Node& node) const;
    const Node& parenthesised(Span opener);
    const Node& named(const Token& token);
    const Node& enclosed_call(const Token& token, const Procedure& procedure);
    const Node& unknown(const Token& token, std::vector<const Node*> inputs);
    const Procedure& operator_of(const Token& token);

    // For other dialects.
    const Dialect& dialect_at(Span place) const;
    bool sign_follows_name();
    bool negative_number_is_second() const;
    bool truth_word_is_next() const;
    const Node& with_following_inputs(const Node& instruction);
    const Node& with_english_tag(const Node& tag);

    const Token& take();
    bool next_is(TokenKind kind, std::size_t ahead = 0) const {
        return next_ + ahead < tokens_.size() && tokens_[next_ + ahead].kind == kind;
    }
    bool at_end() const { return next_ >= tokens_.size(); }
    bool input_follows() const { return !at_end() && !next_is(TokenKind::CloseParenthesis); }

    const LoweringContext& context_;
    CodeKind code_kind_;
    std::deque<Node> nodes_;
    std::vector<Token> tokens_;
    std::size_t next_ = 0;
    std::size_t open_parentheses_ = 0;
    Span place_;                        // Of the latest token that had one.
    std::vector<Value> unknown_names_;  // In the statement that is being parsed.
};

int precedence(Infix infix);  // The higher, the tighter it binds.

// The variable that a setter such as `setscore` would set, if any. The getter is plain `score`.
std::string_view setter_target(Symbol name);

}  // namespace triglot::logo
