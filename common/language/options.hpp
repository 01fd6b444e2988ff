// A language's own options, such as Scheme's order of evaluation, as data.
//
// The language declares them in its descriptor. A client offers them in its own way (the command line
// makes a flag of each), and hands back the values that were chosen, without knowing what they mean.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace triglot {

struct LanguageOption {
    enum class Kind : std::uint8_t {
        Switch,  // It is given or it is not.
        Choice,  // One of `values`.
        Text,    // Any text, any number of times.
    };

    std::string_view name;
    Kind kind = Kind::Switch;
    std::string_view values;  // For a choice, the words parted by bars; for a text, what help calls it.
    std::string_view help;
};

// The values given to options, by name. One set serves every language, and each reads its own.
class OptionValues {
public:
    void add(std::string_view name, std::string value = {});
    void remove(std::string_view name);

    bool has(std::string_view name) const;
    std::vector<std::string> all(std::string_view name) const;
    // The newest value, or an empty one if there is none.
    std::string last(std::string_view name) const;

private:
    std::map<std::string, std::vector<std::string>, std::less<>> values_;
};

}  // namespace triglot
