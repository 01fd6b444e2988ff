// The words that start a definition: `to` and `.macro`, and any other names that a program has given them.
// After `copydef "pour "to`, a definition may start with `pour`. A dialect has its own words too.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include "logo/dialects/dialect.hpp"

namespace triglot::logo {

enum class Defines : std::uint8_t { Nothing, Procedure, Macro };

// Every word here is folded.
class TitleWords {
public:
    static Defines original_meaning(std::string_view word) {
        if (word == "to") return Defines::Procedure;
        return word == ".macro" ? Defines::Macro : Defines::Nothing;
    }

    Defines meaning(std::string_view word, const Dialect& dialect) const {
        const auto copy = copies_.find(word);
        return copy == copies_.end() ? original_meaning(dialect.english(word)) : copy->second;
    }

    void set(std::string_view word, Defines meaning) {
        if (meaning != Defines::Nothing) {
            copies_.insert_or_assign(std::string(word), meaning);
        } else if (const auto copy = copies_.find(word); copy != copies_.end()) {
            copies_.erase(copy);
        }
    }

private:
    std::map<std::string, Defines, std::less<>> copies_;
};

}  // namespace triglot::logo
