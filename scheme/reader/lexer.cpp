#include "scheme/reader/lexer.hpp"

#include "common/text/pegtl.hpp"

namespace triglot::scheme {
namespace {

namespace grammar {

using namespace pegtl;
using Kind = Token::Kind;

struct UnicodeSpace
    : sor<pegtl::utf8::one<0x85, 0xA0, 0x1680, 0x2028, 0x2029, 0x202F, 0x205F, 0x3000, 0xFEFF>,
          pegtl::utf8::range<0x2000, 0x200A>> {};
struct Blank : sor<space, UnicodeSpace> {};
struct LineComment : seq<one<';'>, star<not_one<'\n', '\r'>>> {};
struct Atmosphere : star<sor<Blank, LineComment>> {};

struct Delimiter : sor<one<'(', ')', '[', ']', '"', ';', '\'', '`', ',', '|'>, Blank> {};
struct Constituent : seq<not_at<Delimiter>, any> {};

struct CommentOpener : string<'#', '|'> {};
struct CommentCloser : string<'|', '#'> {};
struct CommentText : star<not_at<sor<CommentOpener, CommentCloser>>, any> {};

template <char Quote>
struct QuotedText : star<sor<seq<one<'\\'>, any>, not_one<Quote, '\\'>>> {};

template <Kind, class... Rules>
struct Tagged : seq<Rules...> {};

// A string or a barred symbol may run over many lines, so its token here is only its opening mark.
struct AnyToken : sor<Tagged<Kind::Open, one<'(', '['>>,                                              //
                      Tagged<Kind::Close, one<')', ']'>>,                                             //
                      Tagged<Kind::Abbreviation, sor<string<',', '@'>, one<'\'', '`', ','>>>,         //
                      Tagged<Kind::String, one<'"'>>,                                                 //
                      Tagged<Kind::BarredSymbol, one<'|'>>,                                           //
                      Tagged<Kind::OpenVector, string<'#', '('>>,                                     //
                      Tagged<Kind::OpenBytevector, istring<'#', 'u', '8', '('>>,                      //
                      Tagged<Kind::DatumComment, string<'#', ';'>>,                                   //
                      Tagged<Kind::Label, one<'#'>, plus<digit>, one<'='>>,                           //
                      Tagged<Kind::LabelUse, one<'#'>, plus<digit>, one<'#'>>,                        //
                      Tagged<Kind::Character, string<'#', '\\'>, sor<Delimiter, plus<Constituent>>>,  //
                      Tagged<Kind::Word, plus<Constituent>>> {};

// In Racket, braces are parentheses, and any part of a symbol can be |between bars| or after a backslash.
struct RacketConstituent
    : sor<seq<one<'|'>, until<one<'|'>>>, seq<one<'\\'>, any>, seq<not_at<one<'{', '}'>>, Constituent>> {};
struct SyntaxQuote : seq<one<'#'>, sor<string<',', '@'>, one<'\'', '`', ','>>> {};
struct RegexpMark : seq<one<'#'>, one<'r', 'p'>, one<'x'>, at<one<'"'>>> {};
struct HashToken : seq<one<'#'>, sor<one<'(', ';', '\\'>, digit>> {};

struct AnyRacketToken : sor<Tagged<Kind::Open, one<'{'>>,                                    //
                            Tagged<Kind::Close, one<'}'>>,                                   //
                            Tagged<Kind::OpenVector, one<'#'>, one<'[', '{'>>,               //
                            Tagged<Kind::Abbreviation, sor<SyntaxQuote, RegexpMark>>,        //
                            Tagged<Kind::Word, not_at<HashToken>, plus<RacketConstituent>>,  //
                            AnyToken> {};

template <class Rule>
struct NoteKind : nothing<Rule> {};

template <Kind Matched, class... Rules>
struct NoteKind<Tagged<Matched, Rules...>> {
    static void apply0(Kind& kind) { kind = Matched; }
};

}  // namespace grammar

template <class Rule>
bool skip(std::string_view text, std::size_t& offset) {
    const std::optional<std::size_t> end = match_at<Rule>(text, offset);
    offset = end.value_or(offset);
    return end.has_value();
}

}  // namespace

Token Lexer::next(std::string_view text) {
    if (in_quotes_) return finish_quoted(text);
    while (true) {
        if (!finish_comment(text)) return {Token::Kind::Unfinished, opened_at_, offset_};
        skip<grammar::Atmosphere>(text, offset_);
        opened_at_ = offset_;
        if (!skip<grammar::CommentOpener>(text, offset_)) break;
        comment_depth_ = 1;
    }
    Token::Kind kind = Token::Kind::End;
    offset_ = (notation_ == Notation::Racket
                   ? match_at<grammar::AnyRacketToken, grammar::NoteKind>(text, offset_, kind)
                   : match_at<grammar::AnyToken, grammar::NoteKind>(text, offset_, kind))
                  .value_or(offset_);
    in_quotes_ = kind == Token::Kind::String || kind == Token::Kind::BarredSymbol;
    return in_quotes_ ? finish_quoted(text) : Token{kind, opened_at_, offset_};
}

Token Lexer::finish_quoted(std::string_view text) {
    const char quote = text[opened_at_];
    if (quote == '"') {
        skip<grammar::QuotedText<'"'>>(text, offset_);
    } else {
        skip<grammar::QuotedText<'|'>>(text, offset_);
    }
    if (offset_ == text.size() || text[offset_] != quote)
        return {Token::Kind::Unfinished, opened_at_, offset_};
    in_quotes_ = false;
    return {quote == '"' ? Token::Kind::String : Token::Kind::BarredSymbol, opened_at_, ++offset_};
}

bool Lexer::finish_comment(std::string_view text) {
    while (comment_depth_ > 0) {
        skip<grammar::CommentText>(text, offset_);
        if (skip<grammar::CommentOpener>(text, offset_)) {
            ++comment_depth_;
        } else if (skip<grammar::CommentCloser>(text, offset_)) {
            --comment_depth_;
        } else {
            return false;
        }
    }
    return true;
}

}  // namespace triglot::scheme
