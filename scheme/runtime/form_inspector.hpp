// Takes the engine's place in the top-level loop, for `inspect`. It is given each form of the source that the
// user named, and none of the files that it loads.
#pragma once

#include <memory>

#include "scheme/lowering/expander.hpp"
#include "scheme/runtime/source_files.hpp"

namespace triglot::scheme {

class FormInspector {
public:
    virtual ~FormInspector() = default;

    // Before the form is expanded. It may collect.
    virtual void begin_form(const Syntax& form, const std::shared_ptr<FormStorage>& storage) = 0;
    // The expression is null if the form left nothing to run.
    virtual void take_form(Expander& expander, core::Expression* expression, SourceMode mode) = 0;
};

}  // namespace triglot::scheme
