// Gives a module's forms in the order that they must run.
//
// Racket expands a whole module before it runs any of it, and triglot takes one form at a time. It comes to
// the same if the forms are taken in this order:
//
//   1. What the module requires, wherever that is written.
//   2. Its macros, so that a procedure can use one that is defined further on. Just before them, each
//      name that the module defines becomes its own variable, whatever Racket or a required file meant by it.
//   3. All the rest.
//   4. If the user ran this file, its (module+ main ...), in the same three stages.
#pragma once

#include "scheme/runtime/module.hpp"

namespace triglot::scheme {

class ModuleBody {
public:
    ModuleBody(Heap& heap, Module& module) : heap_(heap) { start(module); }

    const Syntax* next();  // Null at the end.
    Module& module() const { return *module_; }
    // Once it has ended: a (module main ...) that has its own top level and is still to be run, or null.
    Module* take_separate_main() { return std::exchange(separate_main_, nullptr); }

private:
    enum class Stage : std::uint8_t { Requirements, Macros, Rest, Done };

    void start(Module& module);
    void end_stage();
    bool belongs_to_stage(const Syntax& form);
    bool starts_with_built_in(const Syntax& form, std::string_view keywords) const;
    void claim_definitions() const;

    Heap& heap_;
    Module* module_ = nullptr;
    Module* separate_main_ = nullptr;
    Stage stage_ = Stage::Requirements;
    std::size_t position_ = 0;
    std::vector<bool> is_taken_;
    bool has_own_require_ = false;  // As in SICP's section 4.3. After its definition, (require x) is a call.
};

// For (struct point (x y) #:mutable): point, point?, point-x, set-point-x! and so on. For another form, none.
std::vector<Symbol> names_defined_by_struct(Heap& heap, const Syntax& form);

}  // namespace triglot::scheme
