// Owns the program's modules, and finds one by its file or by a place inside it.
#pragma once

#include <deque>

#include "scheme/runtime/module.hpp"

namespace triglot::scheme {

class Driver;
struct FormStorage;

class Modules {
public:
    explicit Modules(Driver& driver) : driver_(driver) {}

    // Both read the whole source, and run nothing. Only the program has the top level that the prompt has.
    // It requires every file afresh, since any of them may have been edited.
    Module& add_program(const Source& source, const SourceMode& mode);
    Module& add_file(const Source& source, const SourceMode& mode);
    // For (module ...), (module* ...) or (module+ ...). The form must last as long as the module.
    void add_submodule(Module& parent, const Syntax& form);

    // The module that entries at the prompt belong to.
    Module& of_prompt();
    Module* of_file(const std::string& path);  // Null if it has not been read.
    Namespace& top_level_at(Span span);
    const std::deque<Module>& all() const { return modules_; }

    // Call as any source starts, with null if it is no module. `depth` counts the sources that are running.
    // Throws if the module is one of them, since then it requires itself.
    void begin(Module* module, std::size_t depth, Span from);

    Namespace& make_top_level(const Dialect& dialect);
    // Files that are not modules share one top level. It is the program's, unless that is a module.
    Namespace& shared_top_level();

private:
    Module& read(const Source& source, const SourceMode& mode, Namespace& top_level);

    Driver& driver_;
    std::deque<Module> modules_;
    std::deque<Namespace> top_levels_;
    std::map<std::string, Module*> files_;  // By key.
    std::vector<Module*> running_;          // By depth. Any past the present depth were left by an error.
    Module* prompt_ = nullptr;
    Namespace* shared_ = nullptr;
};

}  // namespace triglot::scheme
