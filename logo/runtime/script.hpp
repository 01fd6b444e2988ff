// A text that is being run line by line: a file, or an entry at the prompt.
#pragma once

#include "logo/reader/reader.hpp"
#include "logo/runtime/runtime.hpp"

namespace triglot::logo {

class Script final : public Foreign {
public:
    Script(Runtime& runtime, const Source& source);

    // Takes in any definitions that come first, then compiles the next line. Nothing at the end.
    std::optional<Value> compile_next_line();
    const Source& source() const { return source_; }

private:
    void define(const Line& title);

    Runtime& runtime_;
    const Source& source_;
    Reader reader_;
};

}  // namespace triglot::logo
