#include "scheme/reader/editor_stream.hpp"

#include <utility>

#include "common/text/pegtl.hpp"
#include "common/text/whole_number.hpp"

namespace triglot::scheme {
namespace {

namespace grammar {

using namespace pegtl;

struct Comment : seq<string<'#', '|'>, until<string<'|', '#'>>> {};
struct Gap : star<sor<space, Comment>> {};
struct LineEnd : seq<opt<one<'\r'>>, one<'\n'>> {};

struct Digits : plus<digit> {};
struct Number : plus<sor<alnum, one<'+', '-', '.'>>> {};  // Also -1, 1e-07 and +inf.0.

struct OpenQuote : string<'#', '"'> {};
struct CloseQuote : one<'"'> {};
struct PlainBytes : plus<not_one<'"', '\\'>> {};
struct OctalEscape : seq<one<'\\'>, range<'0', '7'>, rep_opt<2, range<'0', '7'>>> {};
struct HexEscape : seq<string<'\\', 'x'>, xdigit, opt<xdigit>> {};
struct LetterEscape : seq<one<'\\'>, any> {};

}  // namespace grammar

}  // namespace

template <class Rule>
std::optional<std::string_view> EditorStream::take() {
    const std::optional<std::size_t> end = ok_ ? match_at<Rule>(text_, offset_) : std::nullopt;
    if (!end) return std::nullopt;
    const std::size_t begin = std::exchange(offset_, *end);
    return text_.substr(begin, *end - begin);
}

std::size_t EditorStream::count() {
    const Item item = next();
    require(item.count.has_value());
    return item.count.value_or(0);
}

std::string EditorStream::bytes() {
    const std::size_t length = count();
    Item item = next();
    if (item.count && labelled_.contains(*item.count)) item.bytes = labelled_[*item.count];
    require(item.bytes && item.bytes->size() == length && length <= bytes_allowed_);
    if (!ok_) return {};
    bytes_allowed_ -= length;
    return std::move(*item.bytes);
}

std::string EditorStream::name() {
    std::string text = bytes();
    if (text.ends_with('\0')) text.pop_back();
    return text;
}

void EditorStream::skip(std::size_t items) {
    for (; items > 0 && ok_; --items) next();
}

EditorStream::Item EditorStream::next() {
    take<grammar::Gap>();
    if (take<grammar::OpenQuote>()) return {std::nullopt, quoted_string()};
    if (take<pegtl::one<'('>>()) return {std::nullopt, long_string()};
    const std::optional<std::string_view> number = take<grammar::Number>();
    require(number.has_value());
    return {whole_number_in<std::size_t>(number.value_or("")), std::nullopt};
}

// A string too long for one line is in brackets. The format has had three ways to write it:
//     ( #"in " #"pieces" )      (7 #"in " #"pieces" )      (7 5
//                                                          plain
//                                                          )
// where 7 is a label, and 5 is the length of bytes that are written just as they are.
std::string EditorStream::long_string() {
    const std::optional<std::size_t> label = digits();
    take<grammar::Gap>();
    std::string text;
    if (const std::optional<std::size_t> length = digits()) {
        require(take<grammar::LineEnd>().has_value());
        text = text_.substr(offset_, *length);
        offset_ += text.size();
        take<grammar::Gap>();
    }
    while (take<grammar::OpenQuote>()) {
        text += quoted_string();
        take<grammar::Gap>();
    }
    require(take<pegtl::one<')'>>().has_value());
    if (label) labelled_[*label] = text;
    return text;
}

std::string EditorStream::quoted_string() {
    constexpr std::string_view letters = "abefnrtv\"\\";
    constexpr std::string_view meanings = "\a\b\033\f\n\r\t\v\"\\";
    std::string text;
    while (ok_ && !take<grammar::CloseQuote>()) {
        if (const auto plain = take<grammar::PlainBytes>()) {
            text += *plain;
        } else if (const auto octal = take<grammar::OctalEscape>()) {
            text += static_cast<char>(whole_number_in<std::size_t>(octal->substr(1), 8).value_or(0));
        } else if (const auto hex = take<grammar::HexEscape>()) {
            text += static_cast<char>(whole_number_in<std::size_t>(hex->substr(2), 16).value_or(0));
        } else {
            const auto escape = take<grammar::LetterEscape>();
            const std::size_t index = escape ? letters.find(escape->back()) : letters.size();
            require(index < letters.size());
            if (ok_) text += meanings[index];
        }
    }
    return text;
}

std::optional<std::size_t> EditorStream::digits() {
    return whole_number_in<std::size_t>(take<grammar::Digits>().value_or(""));
}

}  // namespace triglot::scheme
