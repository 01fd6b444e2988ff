// The second step of reading: splits the words of a list into the tokens of instructions.
#include "logo/reader/lexer.hpp"
#include "logo/reader/reader.hpp"

namespace triglot::logo {
namespace {

// In the order of Infix.
constexpr std::string_view infix_spellings[] = {"",  "+", "-",  "*",  "/", "=", "<>",
                                                "<", ">", "<=", ">=", "&", "|"};

// The minus sign that runparse writes for a UnaryMinus, after a 0, as Berkeley Logo does.
constexpr std::string_view tight_minus = "--";

constexpr bool is_parenthesis(char letter) { return letter == '(' || letter == ')'; }

constexpr bool is_usual_operator(char letter) {
    return letter == '+' || letter == '-' || letter == '*' || letter == '/' ||
           (letter >= '<' && letter <= '>');
}

class WordSplitter {
public:
    WordSplitter(Heap& heap, Value word, std::vector<Token>& tokens, std::size_t first_token,
                 const System& system)
        : heap_(heap),
          word_(word),
          letters_(word),
          text_(letters_.text()),
          tokens_(tokens),
          first_token_(first_token),
          system_(system) {}

    // False if it meets a semicolon, which makes the rest of the list a comment.
    bool split() {
        if (text_ == tight_minus && letters_.marks().empty() && tokens_.size() > first_token_ &&
            tokens_.back().kind == TokenKind::Number && tokens_.back().value == Value::small(0)) {
            tokens_.back() = {TokenKind::UnaryMinus, Infix::None, span_of(word_)};
            return true;
        }
        while (begin_ < text_.size()) {
            const char first = at(begin_);
            if (first == ';' && !system_.has_plain_punctuation) return false;
            if (first == '"') {
                add_quoted();
            } else if (is_parenthesis(first)) {
                add(first == '(' ? TokenKind::OpenParenthesis : TokenKind::CloseParenthesis, begin_ + 1);
            } else if (first == '-' && minus_is_sign()) {
                add_sign();
            } else if (is_operator(first)) {
                add_infix();
            } else {
                add_number_or_name();
            }
        }
        return true;
    }

private:
    // The byte there, except that a marked one is just a letter, and the end is a blank.
    char at(std::size_t index) const {
        if (index >= text_.size()) return ' ';
        return letters_.marks().empty() || letters_.marks()[index] == mark::none ? text_[index] : 'a';
    }

    bool is_operator(char letter) const {
        return is_usual_operator(letter) || (system_.has_own_operators && (letter == '&' || letter == '|'));
    }

    bool ends_name(std::size_t index) const {
        return index >= text_.size() || is_parenthesis(at(index)) || is_operator(at(index));
    }

    // Where the number that starts at `index` ends, if the whole token is a number.
    std::optional<std::size_t> end_of_number(std::size_t index) const {
        const std::size_t end = index + length_of_number(text_.substr(index));
        return end > index && ends_name(end) ? std::optional(end) : std::nullopt;
    }

    // Then it is an operator. The parser makes it a sign if no operand came before after all.
    bool follows_operand() const {
        const TokenKind before = tokens_.back().kind;
        return before == TokenKind::Number || before == TokenKind::Variable ||
               before == TokenKind::CloseParenthesis || before == TokenKind::Name;
    }

    bool minus_is_sign() const {
        if (tokens_.size() == first_token_) return true;
        if (begin_ == 0 && text_.size() > 1 && !(system_.has_own_operators && follows_operand())) return true;
        const TokenKind before = tokens_.back().kind;
        return before == TokenKind::Infix || before == TokenKind::UnaryMinus ||
               before == TokenKind::OpenParenthesis;
    }

    Span span_to(std::size_t end) const {
        const Span whole = span_of(word_);
        if (whole.end - whole.begin != text_.size())
            return whole;  // Bars or backslashes are gone from the text.
        return {whole.begin + static_cast<std::uint32_t>(begin_),
                whole.begin + static_cast<std::uint32_t>(end)};
    }

    Value word_between(std::size_t begin, std::size_t end) const {
        if (begin == 0 && end == text_.size()) return word_;
        const std::string_view marks =
            letters_.marks().empty() ? "" : letters_.marks().substr(begin, end - begin);
        return make_word(heap_, text_.substr(begin, end - begin), span_to(end), marks);
    }

    void add(TokenKind kind, std::size_t end, Value value = {}, Symbol name = {}) {
        tokens_.push_back({kind, Infix::None, span_to(end), value, name});
        begin_ = end;
    }

    void add_number(std::size_t end) {
        add(TokenKind::Number, end, number_of(heap_, word_between(begin_, end)).value_or(Value()));
    }

    void add_sign() {
        if (begin_ > 0 || text_.size() == 1) {
            add(TokenKind::UnaryMinus, begin_ + 1);
            tokens_.back().infix = Infix::Subtract;
        } else if (const auto end = end_of_number(begin_ + 1)) {
            add_number(*end);
        } else {
            add(TokenKind::UnaryMinus, begin_ + 1);
        }
    }

    void add_infix() {
        const char first = at(begin_), second = at(begin_ + 1);
        const bool is_double =
            (first == '<' && second == '>') || ((first == '<' || first == '>') && second == '=');
        const std::string_view text = text_.substr(begin_, is_double ? 2 : 1);
        const auto* found = std::find(std::begin(infix_spellings), std::end(infix_spellings), text);
        add(TokenKind::Infix, begin_ + text.size());
        tokens_.back().infix = static_cast<Infix>(found - std::begin(infix_spellings));
    }

    void add_quoted() {
        const std::size_t begin = begin_ + 1;
        std::size_t end = begin;
        while (end < text_.size() && !is_parenthesis(at(end))) ++end;
        // Here a backslash has done its work, but bars last for ever.
        std::string marks(letters_.marks().empty() ? "" : letters_.marks().substr(begin, end - begin));
        std::replace(marks.begin(), marks.end(), mark::backslashed, mark::none);
        Span place = span_to(end);
        if (place.known()) ++place.begin;
        add(TokenKind::Quoted, end,
            make_cheapest_word(heap_, text_.substr(begin, end - begin), place, marks));
    }

    void add_number_or_name() {
        if (const auto end = end_of_number(begin_)) {
            add_number(*end);
            return;
        }
        if (const auto end = at(begin_) == '?' ? end_of_number(begin_ + 1) : std::nullopt) {
            add_numbered_slot(*end);
            return;
        }
        std::size_t end = begin_ + 1;
        while (!ends_name(end)) ++end;
        const bool is_variable = at(begin_) == ':';
        const Value name = word_between(begin_ + (is_variable ? 1 : 0), end);
        add(is_variable ? TokenKind::Variable : TokenKind::Name, end, name, folded_name(heap_, name));
    }

    void add_numbered_slot(std::size_t end) {
        const Span place = span_to(end);
        const Value name = word_between(begin_, begin_ + 1);
        tokens_.push_back({TokenKind::OpenParenthesis, Infix::None, place});
        tokens_.push_back({TokenKind::Name, Infix::None, place, name, folded_name(heap_, name)});
        ++begin_;
        add_number(end);
        tokens_.push_back({TokenKind::CloseParenthesis, Infix::None, place});
    }

    Heap& heap_;
    Value word_;
    WordText letters_;
    std::string_view text_;
    std::vector<Token>& tokens_;
    std::size_t first_token_;
    const System& system_;
    std::size_t begin_ = 0;  // Of the next token.
};

// The span of a list is only its opening bracket.
std::size_t end_of(const Source& source, const Token& token) {
    const std::size_t begin = source.offset(token.span);
    if (token.kind != TokenKind::Datum) return begin + (token.span.end - token.span.begin);
    Lexer lexer(source.text(), begin, TextKind::Instructions);
    for (std::size_t depth = 0;;) {
        const Lexeme lexeme = lexer.next();
        if (lexeme.kind == LexemeKind::OpenList) ++depth;
        if (lexeme.kind == LexemeKind::CloseList) --depth;
        if (depth == 0 || lexeme.kind == LexemeKind::End) return lexeme.end();
    }
}

// Lists and small integers keep no span, so look for `token` in the source just after its neighbour.
Span span_after(const Source& source, const Token& neighbour, const Token& token) {
    const std::string_view text = source.text();
    std::size_t begin = text.find_first_not_of(" \t\n~", end_of(source, neighbour));
    while (begin != std::string_view::npos && text[begin] == ';')
        begin = text.find_first_not_of(" \t\n~", text.find('\n', begin));
    if (begin == std::string_view::npos) return {};
    if (is_list(token.value)) return text[begin] == '[' ? source.span(begin, begin + 1) : Span();
    if (!token.value.is_small() || text[begin] > '9') return {};
    const WordText digits(token.value);
    return text.substr(begin).starts_with(digits.text()) ? source.span(begin, begin + digits.text().size())
                                                         : Span();
}

void find_missing_spans(const Sources& sources, std::span<Token> tokens) {
    const Source* source = nullptr;
    for (std::size_t index = 1; index < tokens.size(); ++index) {
        const Token& before = tokens[index - 1];
        if (tokens[index].span.known() || !before.span.known()) continue;
        if (source == nullptr || !source->contains(before.span)) source = sources.find(before.span);
        if (source != nullptr) tokens[index].span = span_after(*source, before, tokens[index]);
    }
}

}  // namespace

std::string_view spelling(Infix infix) { return infix_spellings[static_cast<std::size_t>(infix)]; }

void runparse(Interpreter& interpreter, const DialectMap& dialects, Value instructions,
              std::vector<Token>& tokens) {
    Heap& heap = interpreter.heap();
    if (is_word(instructions)) instructions = parse(heap, instructions, TextKind::Instructions);
    const std::size_t first = tokens.size();
    CycleCheck circle;
    for (Value rest = instructions; rest.is_pair(); rest = rest.cdr()) {
        if (circle.has_seen(rest)) throw Error(ErrorKind::Syntax, "I cannot run a circular list.");
        const Value item = rest.car();
        if (!is_word_object(item)) {
            tokens.push_back(
                {is_plain_number(item) ? TokenKind::Number : TokenKind::Datum, Infix::None, {}, item});
            continue;
        }
        const Dialect& dialect = dialects.is_all_usual() ? usual_dialect : dialects.at(span_of(item));
        if (!WordSplitter(heap, item, tokens, first, *dialect.system).split()) break;
    }
    find_missing_spans(interpreter.sources(), std::span(tokens).subspan(first));
}

Value token_as_datum(Heap& heap, const Token& token) {
    const auto prefixed = [&](std::string_view prefix) {
        const WordText letters(token.value);
        std::string text(prefix), marks(1, mark::none);
        text += letters.text();
        marks += letters.marks();
        marks.resize(text.size(), mark::none);
        for (std::size_t index = 1; index < text.size(); ++index) {
            if (is_parenthesis(text[index]) && marks[index] == mark::none) marks[index] = mark::backslashed;
        }
        return make_word(heap, text, token.span, marks);
    };
    switch (token.kind) {
        case TokenKind::Quoted: return prefixed("\"");
        case TokenKind::Variable: return prefixed(":");
        case TokenKind::Infix: return make_word(heap, spelling(token.infix), token.span);
        case TokenKind::UnaryMinus:
            return make_word(heap, token.infix == Infix::None ? tight_minus : "-", token.span);
        case TokenKind::OpenParenthesis: return make_word(heap, "(", token.span);
        case TokenKind::CloseParenthesis: return make_word(heap, ")", token.span);
        default: return token.value;
    }
}

}  // namespace triglot::logo
