#include "logo/data/spelling.hpp"

#include "common/text/pegtl.hpp"

namespace triglot::logo {
namespace grammar {

using namespace pegtl;

struct Mantissa : sor<seq<plus<digit>, opt<one<'.'>, star<digit>>>, seq<one<'.'>, plus<digit>>> {};
struct Number : seq<Mantissa, opt<one<'e', 'E'>, opt<one<'+', '-'>>, plus<digit>>> {};

}  // namespace grammar

std::size_t length_of_number(std::string_view text) {
    if (text.empty() || text[0] > '9') return 0;
    return match_at<grammar::Number>(text, 0).value_or(0);
}

}  // namespace triglot::logo
