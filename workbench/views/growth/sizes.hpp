// The sizes that `growth` measures at, from the way a user writes them.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace triglot::workbench {

// From "5..25", "10..100:10" or "1,10,100", in rising order. Throws a UsageError.
std::vector<std::uint64_t> sizes_from(std::string_view text);

}  // namespace triglot::workbench
