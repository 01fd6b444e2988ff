#include "logo/reader/lexer.hpp"

#include <string>
#include <utility>

#include "common/text/lines.hpp"
#include "common/text/pegtl.hpp"
#include "common/text/utf8.hpp"

namespace triglot::logo {
namespace grammar {

using namespace pegtl;

// Text pasted from a web page has spaces that do not break, and spaces of other widths.
struct Blank : sor<one<' ', '\t', '\r', '\f', '\v'>, pegtl::utf8::one<0xA0, 0x202F, 0x3000, 0xFEFF>,
                   pegtl::utf8::range<0x2000, 0x200A>> {};
struct Blanks : plus<Blank> {};
struct Newline : one<'\n'> {};
struct Tilde : seq<one<'~'>, star<Blank>, Newline> {};
struct RestOfComment : until<at<sor<Newline, Tilde, eof>>> {};
struct Escape : seq<one<'\\'>, sor<pegtl::utf8::any, any>> {};
struct Origin : seq<one<'@'>, opt<one<'-'>>, rep_min_max<1, 15, digit>> {};
struct CloseArray : seq<one<'}'>, opt<Origin>> {};
struct Delimiter : sor<one<'\n', '[', ']', '{', '}', '(', ')', '|', '\\', ';'>, Blank, Tilde> {};
// The first is a letter whatever it is, because nothing else has claimed it.
struct Letters : seq<any, star<sor<plus<alnum>, seq<not_at<Delimiter>, any>>>> {};
struct PlainLetters : seq<any, star<not_at<sor<one<'\n', '[', ']', '(', ')', '\\', '#'>, Blank>>, any>> {};
struct RestOfLine : star<not_one<'\n'>> {};
struct BarredLetters : seq<any, star<not_one<'|', '\\'>>> {};

struct Title
    : seq<star<Blank>, sor<istring<'t', 'o'>, istring<'.', 'm', 'a', 'c', 'r', 'o'>>, sor<Blank, Tilde>> {};
struct EndLine : seq<star<Blank>, istring<'e', 'n', 'd'>, star<Blank>, sor<one<';', '\n'>, eof>> {};

}  // namespace grammar

Lexeme Lexer::take(LexemeKind kind, std::optional<std::size_t> end) {
    const std::size_t begin = std::exchange(offset_, end.value_or(offset_ + 1));
    return {kind, begin, text_.substr(begin, offset_ - begin)};
}

// Outside a list a semicolon could only be a mistake, so there it still starts a comment.
Lexeme Lexer::next_with_plain_punctuation() {
    const char first = text_[offset_];
    if (first == '#' || (first == ';' && open_lists_ == 0))
        return take(LexemeKind::Comment, match_at<grammar::RestOfLine>(text_, offset_));
    switch (first) {
        case '\n': return take(LexemeKind::Newline);
        case '[': ++open_lists_; return take(LexemeKind::OpenList);
        case ']': open_lists_ -= open_lists_ > 0 ? 1 : 0; return take(LexemeKind::CloseList);
        case '(': return take(LexemeKind::OpenParenthesis);
        case ')': return take(LexemeKind::CloseParenthesis);
        default: break;
    }
    if (const auto end = match_at<grammar::Escape>(text_, offset_)) return take(LexemeKind::Escape, end);
    if (const auto end = match_at<grammar::Blanks>(text_, offset_)) return take(LexemeKind::Blanks, end);
    return take(LexemeKind::Letters, match_at<grammar::PlainLetters>(text_, offset_));
}

Lexeme Lexer::next() {
    const std::size_t begin = offset_;
    if (begin >= text_.size()) return {LexemeKind::End, text_.size(), {}};
    if (kind_ == TextKind::PlainPunctuation) return next_with_plain_punctuation();

    const char first = text_[begin];
    if (first == '|') {
        between_bars_ = !between_bars_;
        return take(LexemeKind::Bar);
    }
    if (first == '\\') {
        if (const auto end = match_at<grammar::Escape>(text_, begin)) return take(LexemeKind::Escape, end);
    }
    if (between_bars_) return take(LexemeKind::Letters, match_at<grammar::BarredLetters>(text_, begin));

    switch (first) {
        case '\n': return take(LexemeKind::Newline);
        case '[': return take(LexemeKind::OpenList);
        case ']': return take(LexemeKind::CloseList);
        case '{': return take(LexemeKind::OpenArray);
        case '}': return take(LexemeKind::CloseArray, match_at<grammar::CloseArray>(text_, begin));
        case '(': return take(LexemeKind::OpenParenthesis);
        case ')': return take(LexemeKind::CloseParenthesis);
        default: break;
    }
    const bool names_interpreter = text_.substr(begin, 2) == "#!" && (begin == 0 || text_[begin - 1] == '\n');
    if (first == '#' && kind_ == TextKind::HashCommented)
        return take(LexemeKind::Comment, match_at<grammar::RestOfLine>(text_, begin));
    if (kind_ != TextKind::Data && (first == ';' || names_interpreter)) {
        return take(LexemeKind::Comment, match_at<grammar::RestOfComment>(text_, begin));
    }
    if (const auto end = match_at<grammar::Blanks>(text_, begin)) return take(LexemeKind::Blanks, end);
    if (const auto end = match_at<grammar::Tilde>(text_, begin)) return take(LexemeKind::Continuation, end);
    return take(LexemeKind::Letters, match_at<grammar::Letters>(text_, begin));
}

void LineContinuation::add_line(std::string_view line) {
    const std::string text = std::string(line) + '\n';
    Lexer lexer(text, 0, kind_, between_bars_);
    for (Lexeme lexeme = lexer.next(); lexeme.kind != LexemeKind::End; lexeme = lexer.next()) {
        forced_ = lexeme.kind == LexemeKind::Continuation || lexeme.kind == LexemeKind::Escape;
        switch (lexeme.kind) {
            case LexemeKind::OpenList:
            case LexemeKind::OpenArray: ++brackets_; break;
            case LexemeKind::CloseList:
            case LexemeKind::CloseArray:
                if (brackets_ > 0) --brackets_;
                break;
            case LexemeKind::OpenParenthesis:
                if (brackets_ == 0) ++parentheses_;
                break;
            case LexemeKind::CloseParenthesis:
                if (brackets_ == 0 && parentheses_ > 0) --parentheses_;
                break;
            default: break;
        }
    }
    between_bars_ = lexer.between_bars();
}

namespace {

// As in `square :size`, `square [:size 50]` or a whole definition, and not as in a loop's `[i 1 4] [fd :i]`.
bool is_rest_of_title(std::string_view line, const Dialect& dialect) {
    line = trim(line.substr(0, line.find_first_of(dialect.has_hash_comments ? ";#" : ";")));
    const std::string_view name = take_word(line);
    if (name.empty() || !is_bare_name(name) || name.find_first_of("[({") != std::string_view::npos)
        return false;
    if (is_end_line(line.substr(line.find_last_of(" \t]") + 1), dialect)) return true;
    std::string_view word = take_word(line);
    while (word.starts_with(':')) word = take_word(line);
    return word.empty() || word.starts_with("[:");
}

}  // namespace

bool starts_definition(std::string_view line, const Dialect& dialect) {
    if (match_at<grammar::Title>(line, 0)) return true;
    if (dialect.vocabulary == nullptr) return false;
    const std::string first = utf8::fold_case(take_word(line));
    if (dialect.may_open_definition(first)) return is_rest_of_title(line, dialect);
    return !line.empty() && TitleWords().meaning(first, dialect) != Defines::Nothing;
}

bool is_end_line(std::string_view line, const Dialect& dialect) {
    if (match_at<grammar::EndLine>(line, 0)) return true;
    if (&dialect == &usual_dialect) return false;
    const std::string_view code =
        trim(line.substr(0, line.find_first_of(dialect.has_hash_comments ? ";#\n" : ";\n")));
    return dialect.english(utf8::fold_case(code)) == "end";
}

bool is_bare_name(std::string_view word) {
    return !word.starts_with(':') && !word.starts_with('"') && !word.starts_with('-') &&
           length_of_number(word) == 0;
}

}  // namespace triglot::logo
