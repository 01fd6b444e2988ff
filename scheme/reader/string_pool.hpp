// One string for each text, so that equal literals are eq?, as they are in Racket.
#pragma once

#include <string>
#include <unordered_map>

#include "scheme/data/types.hpp"
#include "scheme/reader/syntax.hpp"

namespace triglot::scheme {

class StringPool {
public:
    explicit StringPool(Heap& heap);

    Value string(const std::string& text);

private:
    SyntaxArena arena_;  // Keeps the strings alive, and follows them when they move.
    std::unordered_map<std::string, const Syntax*> strings_;
};

}  // namespace triglot::scheme
