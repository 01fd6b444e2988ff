#include "calculator/tokens.hpp"

#include "common/text/pegtl.hpp"

namespace triglot::calculator {
namespace {

namespace grammar {
using namespace pegtl;

// All that Python's str.split counts as a space, and the byte-order mark of a file that was joined on.
using Space = sor<ranges<'\t', '\r', '\x1C', ' '>, pegtl::utf8::range<0x2000, 0x200A>,
                  pegtl::utf8::one<0x85, 0xA0, 0x1680, 0x2028, 0x2029, 0x202F, 0x205F, 0x3000, 0xFEFF>>;
using Delimiter = one<'(', ')', ','>;

struct Spaces : star<Space> {};
struct Token : sor<Delimiter, plus<not_at<sor<Space, Delimiter>>, any>> {};
}  // namespace grammar

}  // namespace

std::vector<Token> tokenize_line(const Source& source, std::size_t& offset) {
    const std::string_view text = source.text().substr(0, source.text().find('\n', offset));
    std::vector<Token> tokens;
    while (true) {
        const std::size_t begin = match_at<grammar::Spaces>(text, offset).value_or(offset);
        const std::optional<std::size_t> end = match_at<grammar::Token>(text, begin);
        if (!end) break;
        tokens.push_back({text.substr(begin, *end - begin), source.span(begin, *end)});
        offset = *end;
    }
    offset = text.size() + 1;
    return tokens;
}

}  // namespace triglot::calculator
