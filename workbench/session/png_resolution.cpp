#include "workbench/session/png_resolution.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "common/source/error.hpp"

namespace triglot::workbench {
namespace {

// A PNG is a signature and then chunks. Each has a length, a name, its data, and a checksum of those two.
constexpr std::string_view signature = "\x89PNG\r\n\x1A\n";
constexpr std::size_t end_of_first_chunk = 33;
constexpr double metres_per_inch = 0.0254;

std::string four_bytes(std::size_t number) {
    std::string bytes;
    for (const int shift : {24, 16, 8, 0}) bytes += static_cast<char>(number >> shift);
    return bytes;
}

std::uint32_t crc32_of(std::string_view bytes) {
    std::uint32_t crc = 0xFFFF'FFFF;
    for (const char byte : bytes) {
        crc ^= static_cast<unsigned char>(byte);
        for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1) ^ (crc % 2 == 1 ? 0xEDB8'8320 : 0);
    }
    return ~crc;
}

}  // namespace

void record_resolution(std::string& png, double dots_per_inch) {
    if (!png.starts_with(signature) || png.size() < end_of_first_chunk)
        throw Error(ErrorKind::File, "what the converter wrote is not a PNG");
    if (png.find("pHYs") < png.find("IDAT")) return;  // A second one would spoil the file.
    const std::string dots_per_metre = four_bytes(std::max(1L, std::lround(dots_per_inch / metres_per_inch)));
    const std::string data =
        dots_per_metre + dots_per_metre + '\1';  // Across, down, and that they are metres.
    png.insert(end_of_first_chunk,
               four_bytes(data.size()) + "pHYs" + data + four_bytes(crc32_of("pHYs" + data)));
}

}  // namespace triglot::workbench
