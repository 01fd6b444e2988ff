#include "workbench/views/growth/sizes.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "common/host/exit_status.hpp"
#include "common/text/counts.hpp"
#include "common/text/lines.hpp"
#include "common/text/whole_number.hpp"

namespace triglot::workbench {
namespace {

constexpr std::uint64_t largest_size = 1'000'000'000'000'000;
constexpr std::uint64_t longest_whole_range = 64;
constexpr int sizes_from_wide_range = 24;
constexpr std::uint64_t most_sizes = 1000;

[[noreturn]] void refuse_sizes(std::string_view reason) {
    throw UsageError("--sizes " + std::string(reason) + ": write it as 5..25, 10..100:10 or 1,10,100");
}

std::uint64_t size_from(std::string_view text) {
    const auto size = whole_number_in<std::uint64_t>(trim(text));
    if (!size || *size > largest_size) refuse_sizes("needs whole numbers from 0 to 10^15");
    return *size;
}

void add_range(std::string_view text, std::set<std::uint64_t>& sizes) {
    const std::size_t dots = text.find("..");
    const std::size_t colon = text.find(':', dots);
    const std::uint64_t first = size_from(text.substr(0, dots));
    const std::uint64_t last = size_from(text.substr(dots + 2, colon - dots - 2));
    const std::uint64_t stride = colon == std::string_view::npos ? 1 : size_from(text.substr(colon + 1));
    if (last < first || stride == 0) refuse_sizes("must rise");
    if (colon != std::string_view::npos || last - first < longest_whole_range) {
        for (std::uint64_t size = first; size <= last && sizes.size() <= most_sizes; size += stride)
            sizes.insert(size);
        return;
    }
    // Each of these is the same multiple of the one before.
    const auto start = static_cast<double>(std::max<std::uint64_t>(first, 1));
    sizes.insert({first, last});
    for (int index = 1; index + 1 < sizes_from_wide_range; ++index) {
        sizes.insert(std::llround(
            start * std::pow(static_cast<double>(last) / start, index / (sizes_from_wide_range - 1.0))));
    }
}

}  // namespace

std::vector<std::uint64_t> sizes_from(std::string_view text) {
    std::set<std::uint64_t> sizes;
    for (std::size_t begin = 0; begin <= text.size();) {
        const std::string_view part = text.substr(begin, text.find(',', begin) - begin);
        if (part.find("..") == std::string_view::npos) {
            sizes.insert(size_from(part));
        } else {
            add_range(part, sizes);
        }
        begin += part.size() + 1;
    }
    if (sizes.size() > most_sizes) refuse_sizes("may give at most " + counted(most_sizes, "size"));
    return {sizes.begin(), sizes.end()};
}

}  // namespace triglot::workbench
