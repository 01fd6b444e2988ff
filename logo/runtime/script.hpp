// A text that is being run line by line: a file, or an entry at the prompt.
//
// Each line is run before the next is parsed, because it may define a procedure that the next one calls.
// A Script can live in the heap, so that the library's `load` can hold one in a variable.
#pragma once

#include "logo/lowering/context.hpp"
#include "logo/reader/reader.hpp"
#include "logo/runtime/sections.hpp"
#include "logo/runtime/streams.hpp"
#include "logo/workspace/special_variables.hpp"

namespace triglot::logo {

class Script final : public Foreign {
public:
    Script(const LoweringContext& context, const SpecialVariables& specials, Streams& streams,
           const Source& source, Opened opened);

    // Takes in any definitions that come first, then compiles the next line. Nothing at the end.
    std::optional<Value> compile_next_line();
    // The command that an XLogo file names in its first line, compiled. Nothing if there is none.
    std::optional<Value> compile_start_up_command();
    void answer_expressions() { answers_ = true; }  // See compile_answered_line.
    const Source& source() const { return source_; }
    const Dialect& dialect() const;  // That most of it is in.

private:
    Reader reader_of(const Section& section) const;
    std::optional<Line> next_line();
    void define(const Line& title);

    const LoweringContext& context_;
    const SpecialVariables& specials_;
    Streams& streams_;
    const Source& source_;
    std::vector<Section> sections_;
    std::size_t section_ = 0;
    Reader reader_;
    bool answers_ = false;
};

}  // namespace triglot::logo
