// The entries typed in earlier sessions. A history that cannot be read or written is no error.
#pragma once

#include <histedit.h>

#include <memory>
#include <optional>
#include <string>

namespace triglot {

class SavedHistory {
public:
    explicit SavedHistory(const std::string& name);

    History* entries() const { return entries_.get(); }
    std::optional<std::string> entry(std::size_t age) const;  // The newest has age 1.
    void add(const std::string& entry);

private:
    using Entries = std::unique_ptr<History, void (*)(History*)>;

    Entries load() const;

    std::string path_;  // Empty if there is nowhere to keep it.
    Entries entries_;
};

}  // namespace triglot
