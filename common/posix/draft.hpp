// A temporary file that can take the place of another in one step, by being renamed.
#pragma once

#include <optional>
#include <string>

#include "common/posix/descriptors.hpp"

namespace triglot {

// It has no name, or failing that a hidden one, and vanishes when it is destroyed.
class Draft {
public:
    // In the folder of the file that `path` leads to. Nothing if no file can be made there, and errno says
    // why.
    static std::optional<Draft> beside(const std::string& path);
    // One that only holds text for a while. It is beside `path` if it can be, and else in the temporary
    // folder.
    static Draft scratch(const std::string& path);

    Draft(Draft&& other) noexcept;
    Draft& operator=(Draft&&) = delete;
    ~Draft();

    int descriptor() const { return descriptor_.number(); }
    // Gives it the file's name, and hands over its descriptor. If that is not open it failed, and errno says
    // why.
    OpenDescriptor take_place();

private:
    Draft() = default;

    OpenDescriptor descriptor_;
    std::string name_;
    std::string target_;
};

}  // namespace triglot
