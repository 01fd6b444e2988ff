#include "scheme/reader/string_pool.hpp"

namespace triglot::scheme {

StringPool::StringPool(Heap& heap) : arena_(heap) {}

Value StringPool::string(const std::string& text) {
    const Syntax*& kept = strings_[text];
    if (!kept) kept = arena_.atom({}, make_string(arena_.heap(), text));
    return kept->datum;
}

}  // namespace triglot::scheme
