#include "common/posix/terminal.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>
#include <string_view>

namespace triglot {
namespace {

std::string_view variable(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
}

}  // namespace

Terminal Terminal::detect() {
    const bool output = isatty(STDOUT_FILENO) != 0;
    const bool messages = isatty(STDERR_FILENO) != 0;
    const bool colour = variable("NO_COLOR").empty() && variable("TERM") != "dumb";
    return {isatty(STDIN_FILENO) != 0 && (output || messages), output, colour && output, colour && messages};
}

Terminal::Size Terminal::size() const {
    winsize window{};
    if (!shows_output || ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) != 0 || window.ws_col == 0) return {};
    return {window.ws_col, window.ws_row};
}

}  // namespace triglot
