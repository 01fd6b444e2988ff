// Reads the items that a file in DrRacket's editor format is made of: numbers and byte strings.
// editor_format.cpp knows what they mean.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace triglot::scheme {

// As with an istream, one failure spoils the stream, and it then gives only zeros and empty
// strings. So a caller can read several items and ask ok() once.
class EditorStream {
public:
    explicit EditorStream(std::string_view text) : text_(text) {}

    bool ok() const { return ok_; }
    void require(bool condition) { ok_ = ok_ && condition; }

    // A whole number that is not negative.
    std::size_t count();
    // Two items: a length, and then that many bytes.
    std::string bytes();
    // The same, without the zero byte that ends a name.
    std::string name();
    void skip(std::size_t items);

private:
    struct Item {
        std::optional<std::size_t> count;
        std::optional<std::string> bytes;
    };  // Any other number has neither.

    Item next();
    std::string long_string();
    std::string quoted_string();
    std::optional<std::size_t> digits();
    template <class Rule>
    std::optional<std::string_view> take();

    std::string_view text_;
    std::size_t offset_ = 0;
    bool ok_ = true;
    // A long string is written once with a label, and after that the label stands for it.
    std::map<std::size_t, std::string> labelled_;
    // Labels let a small file spell an enormous text, so there is a limit.
    std::size_t bytes_allowed_ = std::size_t{64} << 20;
};

}  // namespace triglot::scheme
