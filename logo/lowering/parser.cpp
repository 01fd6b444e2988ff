#include "logo/lowering/parser.hpp"

#include "common/host/host.hpp"
#include "logo/lowering/special_forms.hpp"

namespace triglot::logo {
namespace {

constexpr int tightest = 4;

// These few may leave out their input, without parentheses, at the end of a line.
bool input_is_optional(const Procedure& procedure) {
    if (!procedure.primitive) return false;
    const std::string_view name = procedure.primitive->name();
    return name == "help" || name == "continue" || name == "save";
}

// Early versions of XLogo wrote `animation true`.
bool takes_truth_if_given(const Procedure& procedure) {
    return procedure.arity.usual == 0 && procedure.primitive && procedure.primitive->name() == "animation";
}

bool takes_tag(const Procedure& procedure) {
    const Symbol name = procedure.built_in_name;
    return name && (name.name() == "catch" || name.name() == "throw");
}

}  // namespace

int precedence(Infix infix) {
    if (infix == Infix::Multiply || infix == Infix::Divide) return 3;
    if (infix == Infix::Add || infix == Infix::Subtract) return 2;
    return infix == Infix::And || infix == Infix::Or ? 0 : 1;
}

Parser::Parser(const LoweringContext& context, CodeKind code_kind)
    : context_(context), code_kind_(code_kind) {}

std::string_view setter_target(Symbol name) {
    return name.name().starts_with("set") ? name.name().substr(3) : "";
}

std::vector<Statement> Parser::parse(Value instructions, Span place, std::size_t first_token) {
    tokens_.clear();
    try {
        runparse(context_.interpreter, context_.workspace.dialects(), instructions, tokens_);
    } catch (const Error& error) {
        if (error.kind != ErrorKind::Syntax && error.kind != ErrorKind::IncompleteInput) throw;
        const ErrorCode code =
            error.code != 0 ? static_cast<ErrorCode>(error.code) : ErrorCode::UnusableInput;
        return {{&parse_error(code, error.message, error.span.or_else(place)), 0, {}}};
    }
    // A small list that holds itself many times over can stand for any amount of code.
    context_.heap().check_room(nodes_.size() + tokens_.size(), 4 * sizeof(Node));
    next_ = first_token;
    place_ = place;
    open_parentheses_ = 0;
    std::vector<Statement> statements;
    while (!at_end()) {
        const std::size_t start = next_;
        const Node& node = with_following_inputs(expression());
        statements.push_back({&node, start, std::exchange(unknown_names_, {})});
    }
    return statements;
}

const Procedure& Parser::meaning_of(Symbol name, Span place) {
    if (code_kind_ == CodeKind::Library) return context_.built_ins.get(name.name());
    Procedure& procedure = context_.workspace.procedure(name);
    procedure.relied_on = true;
    return context_.workspace.in_dialect(procedure, dialect_at(place));
}

const Dialect& Parser::dialect_at(Span place) const { return context_.workspace.dialects().at(place); }

// The two tags that mean something to Logo itself have other names in other languages.
const Node& Parser::with_english_tag(const Node& tag) {
    if (!tag.is_literal_word() || dialect_at(tag.span).vocabulary == nullptr) return tag;
    const std::string_view english =
        dialect_at(tag.span).english(folded_name(context_.heap(), tag.value).name());
    if (english != "error" && english != "toplevel") return tag;
    return add({Node::Kind::Literal, tag.span, make_word(context_.heap(), english)});
}

Node& Parser::add(Node node) { return nodes_.emplace_back(std::move(node)); }

const Node& Parser::parse_error(ErrorCode code, const std::string& message, Span span) {
    Node& node = add({Node::Kind::ParseError, span, make_word(context_.heap(), message)});
    node.code = code;
    return node;
}

const Node& Parser::call(const Procedure& procedure, Span span, std::vector<const Node*> inputs) {
    const std::string_view name = procedure.name.name();
    if (procedure.arity.too_few(inputs.size())) {
        return parse_error(ErrorCode::NotEnoughInputs, not_enough_inputs(name), span);
    }
    if (procedure.arity.too_many(inputs.size())) {
        // An unknown name among the inputs is the likelier fault: its own inputs were counted here.
        for (const Node* input : inputs) {
            if (input->kind == Node::Kind::Unknown)
                return unknown({.span = input->span, .value = input->value}, inputs);
        }
        return parse_error(ErrorCode::TooManyInputs, too_many_inputs(name), span);
    }
    if (!context_.workspace.dialects().is_all_usual() && takes_tag(procedure))
        inputs[0] = &with_english_tag(*inputs[0]);
    return add({Node::Kind::Call, span, {}, procedure.name, &procedure, std::move(inputs)});
}

const Token& Parser::take() {
    Token& token = tokens_[next_++];
    token.span = place_ = token.span.or_else(place_);
    return token;
}

const Procedure& Parser::operator_of(const Token& token) {
    if (token.infix == Infix::And) return context_.built_ins.get("and");
    return context_.built_ins.get(token.infix == Infix::Or ? "or" : spelling(token.infix));
}

// Precedence climbing. A prefix call takes whole expressions as inputs, so infix binds tighter.
const Node& Parser::expression(int weakest) {
    const Span first = at_end() ? Span() : tokens_[next_].span;
    const Node* left = &operand();
    while (next_is(TokenKind::Infix) && precedence(tokens_[next_].infix) >= weakest) {
        const Token& token = take();
        const Procedure& operation = operator_of(token);
        const Node& right = input_to(operation.name, token.span, precedence(token.infix) + 1);
        left = &written_from(first, call(operation, token.span, {left, &right}));
    }
    return *left;
}

const Node& Parser::input_to(Symbol consumer, Span span, int weakest) {
    if (input_follows() || (!at_end() && open_parentheses_ == 0)) return expression(weakest);
    return parse_error(ErrorCode::NotEnoughInputs, not_enough_inputs(consumer.name()), span);
}

const Node& Parser::operand() {
    const bool is_written = tokens_[next_].span.known();
    const Token& token = take();
    const Nested nested(context_.interpreter.nesting(), token.span);
    const Node& node = operand_from(token);
    return is_written ? written_from(token.span, node) : node;
}

// The node's last token has just been taken. In a list that was built, tokens may be from anywhere.
const Node& Parser::written_from(Span first, const Node& node) const {
    const bool is_in_order = first.known() && first.begin <= node.span.begin && node.span.end <= place_.end;
    const bool is_call = node.kind == Node::Kind::Call || node.kind == Node::Kind::Unknown;
    node.text = is_in_order && is_call ? Span{first.begin, place_.end} : node.span;
    return node;
}

const Node& Parser::operand_from(const Token& token) {
    switch (token.kind) {
        case TokenKind::Number:
        case TokenKind::Quoted:
        case TokenKind::Datum: return add({Node::Kind::Literal, token.span, token.value});
        case TokenKind::Variable: return add({Node::Kind::Variable, token.span, {}, token.name});
        case TokenKind::Name: return named(token);
        case TokenKind::OpenParenthesis: return parenthesised(token.span);
        case TokenKind::CloseParenthesis:
            return parse_error(ErrorCode::UnexpectedParenthesis, "unexpected )", token.span);
        case TokenKind::Infix:
            if (token.infix == Infix::Subtract) break;
            if (token.infix == Infix::Add && dialect_at(token.span).system->has_own_operators)
                return input_to(operator_of(token).name, token.span, tightest);
            return parse_error(ErrorCode::NotEnoughInputs, not_enough_inputs(spelling(token.infix)),
                               token.span);
        case TokenKind::UnaryMinus: break;
    }
    const Procedure& minus = context_.built_ins.get("minus");
    return call(minus, token.span, {&input_to(minus.name, token.span, tightest)});
}

const Node& Parser::named(const Token& token) {
    const Procedure& procedure = meaning_of(token.name, token.span);
    if (!procedure.exists()) {
        if (setter_target(token.name).empty() || !input_follows() || next_is(TokenKind::Infix)) {
            return unknown(token, {});
        }
        return unknown(token, {&expression()});
    }
    std::vector<const Node*> inputs;
    if (!at_end() || !input_is_optional(procedure)) {
        for (int count = 0; count < procedure.arity.usual; ++count) {
            const bool wants_more = count + 1 < procedure.arity.usual;
            inputs.push_back(wants_more && negative_number_is_second() ? &operand()
                                                                       : &input_to(token.name, token.span));
        }
    }
    if (takes_truth_if_given(procedure) && truth_word_is_next()) inputs.push_back(&operand());
    const bool is_if = procedure.form && procedure.form->name() == "if";
    if (is_if && next_is(TokenKind::Datum) && is_list(tokens_[next_].value)) {
        // If the second input is no list either, then the real mistake is in the condition.
        // Most other Logos have this form, so their programs get no warning.
        if (inputs.back()->is_literal_list() && dialect_at(token.span).has_berkeley_words()) {
            context_.interpreter.host().write_message("Assuming you mean ifelse, not if\n");
        }
        inputs.push_back(&operand());
    }
    return call(procedure, token.span, std::move(inputs));
}

const Node& Parser::unknown(const Token& token, std::vector<const Node*> inputs) {
    unknown_names_.push_back(token.value);
    const Symbol name = folded_name(context_.heap(), token.value);
    const Dialect& dialect = dialect_at(token.span);
    const std::string_view reason = dialect.has_berkeley_words()
                                        ? ""
                                        : context_.workspace.glossary().why_unsupported(name.name(), dialect);
    if (!reason.empty()) {
        return parse_error(ErrorCode::UnknownCall,
                           text_of(token.value) + " is not supported: " + std::string(reason), token.span);
    }
    return add({Node::Kind::Unknown, token.span, token.value, name, nullptr, std::move(inputs)});
}

const Node& Parser::enclosed_call(const Token& token, const Procedure& procedure) {
    std::vector<const Node*> inputs;
    while (input_follows()) inputs.push_back(negative_number_is_second() ? &operand() : &expression());
    if (!procedure.exists()) return unknown(token, std::move(inputs));
    return call(procedure, token.span, std::move(inputs));
}

bool Parser::truth_word_is_next() const {
    if (!next_is(TokenKind::Name)) return false;
    const std::string_view english = dialect_at(tokens_[next_].span).english(tokens_[next_].name.name());
    return english == "true" || english == "false";
}

// Even where a minus always subtracts, nobody means that by `setxy 10 -5`.
bool Parser::negative_number_is_second() const {
    const auto minus_at = [&](std::size_t ahead) {
        return next_is(TokenKind::Infix, ahead) && tokens_[next_ + ahead].infix == Infix::Subtract;
    };
    const std::size_t first = minus_at(0) ? 1 : 0;
    if (!minus_at(first + 1) || !next_is(TokenKind::Number, first) || !next_is(TokenKind::Number, first + 2))
        return false;
    const Token* const three = &tokens_[next_ + first];
    const Span minus = three[1].span;
    const bool is_spaced_as_sign =
        minus.known() && minus.begin != three[0].span.end && minus.end == three[2].span.begin;
    const bool is_alone = !next_is(TokenKind::Infix, first + 3) || minus_at(first + 3);
    return is_spaced_as_sign && is_alone && dialect_at(minus).system->has_own_operators;
}

// Where lines are free, `run` puts its text in front of what follows: run word "tile :n :size.
const Node& Parser::with_following_inputs(const Node& instruction) {
    const auto value_is_next = [&] {
        return next_is(TokenKind::Variable) || next_is(TokenKind::Number) || next_is(TokenKind::Quoted);
    };
    if (!value_is_next() || instruction.kind != Node::Kind::Call || instruction.procedure->form == nullptr ||
        instruction.procedure->form->name() != "run" ||
        !dialect_at(instruction.span).system->has_free_lines || instruction.input(0).is_literal_list()) {
        return instruction;
    }
    std::vector<const Node*> inputs = instruction.inputs;
    while (value_is_next()) inputs.push_back(&expression());
    return call(context_.built_ins.get("invoke"), instruction.span, std::move(inputs));
}

// Where spacing does not mark a minus as a sign, (x -1) subtracts, and (list -1 2 3) does not.
bool Parser::sign_follows_name() {
    const Token& name = tokens_[next_];
    return tokens_[next_ + 1].infix == Infix::Subtract && dialect_at(name.span).system->has_own_operators &&
           meaning_of(name.name, name.span).arity.usual > 0;
}

const Node& Parser::parenthesised(Span opener) {
    const Node* inside = nullptr;
    ++open_parentheses_;
    // In (xcor + 1) the parentheses only group, while in (sum 1 2 3) they enclose the inputs.
    if (next_is(TokenKind::Name) && (!next_is(TokenKind::Infix, 1) || sign_follows_name())) {
        const Token& token = take();
        inside = &enclosed_call(token, meaning_of(token.name, token.span));
    } else if (next_is(TokenKind::Infix) && tokens_[next_].infix != Infix::Subtract) {
        const Token& token = take();
        inside = &enclosed_call(token, operator_of(token));
    } else if (!at_end()) {
        inside = &expression();
    }
    if (input_follows()) {
        const Span extra = tokens_[next_].span.or_else(opener);
        while (input_follows()) expression();
        inside = &parse_error(ErrorCode::TooManyInputs, "too much inside parentheses", extra);
    }
    --open_parentheses_;
    if (at_end()) {
        if (inside && inside->kind == Node::Kind::ParseError) return *inside;
        return parse_error(ErrorCode::UnclosedParenthesis, "this ( has no )", opener);
    }
    take();
    return *inside;
}

}  // namespace triglot::logo
