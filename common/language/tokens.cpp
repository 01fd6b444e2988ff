#include "common/language/tokens.hpp"

#include <algorithm>

namespace triglot {

Span with_closing_brackets(Span span, const Sources& sources, Tokenise tokenise) {
    constexpr std::size_t furthest = 4000;  // In bytes. Nobody is shown more than that.
    const Source* source = sources.find(span);
    if (source == nullptr) return span;
    const std::size_t begin = source->offset(span);
    const std::string_view rest = source->text().substr(begin);
    const std::string_view near = rest.substr(0, rest.find('\n', furthest));
    // A list that a program has built may hold words from two texts.
    std::size_t end = std::min<std::size_t>(span.end - span.begin, rest.size());
    std::ptrdiff_t open = 0;
    for (const CodeToken& token : tokenise != nullptr ? tokenise(near) : std::vector<CodeToken>()) {
        if (token.begin >= end && open <= 0) break;
        open += (token.kind == CodeToken::Kind::Open) - (token.kind == CodeToken::Kind::Close);
        if (token.begin >= end) end = token.end;
    }
    return source->span(begin, begin + end);
}

}  // namespace triglot
