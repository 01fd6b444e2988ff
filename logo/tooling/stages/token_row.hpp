// A source's tokens without its comments, for finding where the parts of a parse begin and end.
#pragma once

#include <algorithm>

#include "logo/tooling/stages/source_tokens.hpp"

namespace triglot::logo::stages {

class TokenRow {
public:
    void add(const SourceToken& token) {
        const std::size_t index = tokens_.size();
        tokens_.push_back(token);
        closers_.push_back(index);
        if (token.kind == "open" && token.text != "(") unclosed_.push_back(index);
        if (token.kind != "close" || token.text == ")" || unclosed_.empty()) return;
        closers_[unclosed_.back()] = index;
        unclosed_.pop_back();
    }

    std::size_t size() const { return tokens_.size(); }
    // Past the end it gives the last, so there must be one.
    const SourceToken& operator[](std::size_t index) const { return tokens_[std::min(index, size() - 1)]; }
    bool is(std::size_t index, std::string_view text) const {
        return index < size() && tokens_[index].text == text;
    }

    // Of the token where the span begins, or else of the next.
    std::size_t index_at(Span span) const {
        const auto is_before = [&](const SourceToken& token) { return token.span.end <= span.begin; };
        return static_cast<std::size_t>(std::ranges::partition_point(tokens_, is_before) - tokens_.begin());
    }
    // For an opening bracket, the closing one. For any other token, itself.
    std::size_t end_of(std::size_t index) const { return index < size() ? closers_[index] : index; }

private:
    std::vector<SourceToken> tokens_;
    std::vector<std::size_t> closers_;
    std::vector<std::size_t> unclosed_;
};

}  // namespace triglot::logo::stages
