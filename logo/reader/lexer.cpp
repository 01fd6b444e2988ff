#include "logo/reader/lexer.hpp"

#include <string>

#include "common/text/pegtl.hpp"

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
struct BarredLetters : seq<any, star<not_one<'|', '\\'>>> {};

struct Title
    : seq<star<Blank>, sor<istring<'t', 'o'>, istring<'.', 'm', 'a', 'c', 'r', 'o'>>, sor<Blank, Tilde>> {};
struct EndLine : seq<star<Blank>, istring<'e', 'n', 'd'>, star<Blank>, sor<one<';', '\n'>, eof>> {};

}  // namespace grammar

Lexeme Lexer::next() {
    const std::size_t begin = offset_;
    if (begin >= text_.size()) return {LexemeKind::End, text_.size(), {}};
    const auto up_to = [&](LexemeKind kind, std::optional<std::size_t> end) {
        offset_ = end.value_or(begin + 1);
        return Lexeme{kind, begin, text_.substr(begin, offset_ - begin)};
    };
    const auto single = [&](LexemeKind kind) { return up_to(kind, begin + 1); };

    const char first = text_[begin];
    if (first == '|') {
        between_bars_ = !between_bars_;
        return single(LexemeKind::Bar);
    }
    if (first == '\\') {
        if (const auto end = match_at<grammar::Escape>(text_, begin)) return up_to(LexemeKind::Escape, end);
    }
    if (between_bars_) return up_to(LexemeKind::Letters, match_at<grammar::BarredLetters>(text_, begin));

    switch (first) {
        case '\n': return single(LexemeKind::Newline);
        case '[': return single(LexemeKind::OpenList);
        case ']': return single(LexemeKind::CloseList);
        case '{': return single(LexemeKind::OpenArray);
        case '}': return up_to(LexemeKind::CloseArray, match_at<grammar::CloseArray>(text_, begin));
        case '(': return single(LexemeKind::OpenParenthesis);
        case ')': return single(LexemeKind::CloseParenthesis);
        default: break;
    }
    const bool names_interpreter = text_.substr(begin, 2) == "#!" && (begin == 0 || text_[begin - 1] == '\n');
    if (kind_ == TextKind::Instructions && (first == ';' || names_interpreter)) {
        return up_to(LexemeKind::Comment, match_at<grammar::RestOfComment>(text_, begin));
    }
    if (const auto end = match_at<grammar::Blanks>(text_, begin)) return up_to(LexemeKind::Blanks, end);
    if (const auto end = match_at<grammar::Tilde>(text_, begin)) return up_to(LexemeKind::Continuation, end);
    return up_to(LexemeKind::Letters, match_at<grammar::Letters>(text_, begin));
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

bool starts_definition(std::string_view line) { return match_at<grammar::Title>(line, 0).has_value(); }

bool is_end_line(std::string_view line) { return match_at<grammar::EndLine>(line, 0).has_value(); }

bool is_bare_name(std::string_view word) {
    return !word.starts_with(':') && !word.starts_with('"') && !word.starts_with('-') &&
           length_of_number(word) == 0;
}

}  // namespace triglot::logo
