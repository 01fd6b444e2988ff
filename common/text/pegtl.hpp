// PEGTL, whichever of its major versions is installed, used one token at a time.
//
// A recursive grammar would overflow the C++ stack on deep input. So a reader's grammar describes
// tokens only, and the reader does the nesting with a stack of its own.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include <tao/pegtl.hpp>

namespace triglot {

namespace pegtl = tao::pegtl;

#if TAO_PEGTL_VERSION_MAJOR >= 4
using TokenInput = pegtl::view_input<>;
inline TokenInput token_input(std::string_view text) { return TokenInput(text.data(), text.size()); }
#else
using TokenInput = pegtl::memory_input<pegtl::tracking_mode::lazy, pegtl::eol::lf, const char*>;
inline TokenInput token_input(std::string_view text) { return {text.data(), text.size(), ""}; }
#endif

// If `Rule` matches at `offset`, the offset just after the match. Actions are given the `states`.
template <class Rule, template <class...> class Action = pegtl::nothing, class... States>
std::optional<std::size_t> match_at(std::string_view text, std::size_t offset, States&... states) {
    TokenInput input = token_input(text.substr(offset));
    if (!pegtl::parse<Rule, Action>(input, states...)) return std::nullopt;
    return static_cast<std::size_t>(input.current() - text.data());
}

template <class Rule>
bool matches_whole(std::string_view text) {
    return match_at<Rule>(text, 0) == text.size();
}

}  // namespace triglot
