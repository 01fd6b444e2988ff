// Polish on a bare interpreter, for the tests of the engine, which cannot use the workbench.
#pragma once

#include "common/host/memory_host.hpp"
#include "tests/common/polish.hpp"

namespace triglot::testing {

struct PolishSession {
    explicit PolishSession(Interpreter::Options options = {})
        : interpreter(host, options), language(interpreter) {
        language.set_value_sink([this](Value value, Origin) { host.write(language.print(value, 0) + "\n"); });
    }

    // What the text prints.
    std::string run(const std::string& text) {
        const std::size_t before = host.output().size();
        language.run(interpreter.sources().add("test", text, Origin::File));
        return host.output().substr(before);
    }

    MemoryHost host;
    Interpreter interpreter;
    Polish language;
};

}  // namespace triglot::testing
