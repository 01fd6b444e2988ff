// Which procedures a trace shows: all of them, or those that the user has named, in any case.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace triglot::workbench {

class NameFilter {
public:
    explicit NameFilter(std::vector<std::string> only) : only_(std::move(only)) {}

    bool accepts_all() const { return only_.empty(); }
    bool accepts(std::string_view name);
    // The user's names that `accepts` has never been asked about.
    std::vector<std::string> never_seen() const;

private:
    std::vector<std::string> only_;
    std::map<std::string, bool, std::less<>> answers_;  // Folding case is slow, and names come again.
};

}  // namespace triglot::workbench
