#include "common/host/file_errors.hpp"

#include <cctype>
#include <cerrno>
#include <cstring>

namespace triglot {

Error file_error(std::string_view action, const std::string& path, int number) {
    std::string reason = number == EISDIR ? "it is a folder" : std::strerror(number);
    reason[0] = static_cast<char>(std::tolower(reason[0]));
    Error error(ErrorKind::File, "cannot " + std::string(action) + " " + path + ": " + reason);
    error.culprit = path;
    return error;
}

Error discarded_file_error(const std::string& path) {
    return {ErrorKind::File, "cannot use " + path + ": it was closed when a run was cut short"};
}

Error input_too_large(const std::string& name) {
    return {ErrorKind::TooLarge, name + " is larger than " + std::to_string(largest_input >> 20) + " MiB"};
}

}  // namespace triglot
