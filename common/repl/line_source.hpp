// Where a client that can wait gets the lines for a Repl: from a pipe, or from a person with an editor.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/host/host.hpp"

namespace triglot {

class LineSource {
public:
    virtual ~LineSource() = default;

    // One line or, from an editor, several. Nothing at the end. Ctrl-C throws an Error.
    virtual std::optional<std::string> read(const std::string& prompt, std::size_t indentation) = 0;
    virtual void remember(std::string_view /*entry*/) {}  // For its history.
    virtual bool is_typed() const { return false; }
};

// The host's input, which the program shares. It shows no prompts.
class HostLines final : public LineSource {
public:
    explicit HostLines(Host& host) : host_(host) {}
    std::optional<std::string> read(const std::string& /*prompt*/, std::size_t /*indentation*/) override {
        return host_.read_line();
    }

private:
    Host& host_;
};

}  // namespace triglot
