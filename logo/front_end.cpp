#include "logo/front_end.hpp"

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "logo/logo.hpp"
#include "logo/tooling/capabilities.hpp"

namespace triglot::logo {
namespace {

std::unique_ptr<Language> make_logo(Interpreter& interpreter, turtle::Turtle& turtle, const OptionValues&) {
    return std::make_unique<Logo>(interpreter, turtle);
}

bool looks_like_logo(std::string_view line) {
    const std::string_view first = take_word(line);
    const bool takes_inputs = is_among(first,
                                       "to repeat make print pr show output op forward fd back bk left lt "
                                       "right rt setxy setpos setpencolor ifelse");
    return takes_inputs ? !line.empty() : is_among(first, "penup pendown clearscreen hideturtle");
}

// "square defined", in answer to "to square".
bool announces_definition(std::string_view line, std::string_view entry) {
    return is_among(utf8::fold_case(take_word(entry)), "to .macro") &&
           line == utf8::fold_case(take_word(entry)) + " defined";
}

}  // namespace

constinit const Descriptor descriptor = {
    .name = "logo",
    .title = "Logo",
    .extensions = "logo lg lgo",
    .prompt = "? ",
    .policy = &dynamic_scope,
    .make = make_logo,
    .recognises = looks_like_logo,
    .prompt_is_also_code = true,
    .is_remark_to_person = announces_definition,
    .capabilities = capabilities,
};

}  // namespace triglot::logo
