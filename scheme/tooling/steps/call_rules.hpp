// How a call is rewritten. The program's own procedures substitute, and the engine applies the built-ins.
//
// The commonest built-ins that call a procedure are unfolded instead, so that those calls are steps too:
// (map f '(1 2)) becomes (cons (f 1) (map f '(2))).
#pragma once

#include <string>

#include "scheme/tooling/steps/engine_bridge.hpp"

namespace triglot::scheme::steps {

class CallRules {
public:
    CallRules(EngineBridge& bridge, bool is_normal_order)
        : bridge_(bridge), terms_(bridge.terms()), is_normal_order_(is_normal_order) {}

    TermPtr apply(const Term& call);

private:
    TermPtr apply_compound(const Term& lambda, const Term& call);
    TermPtr apply_built_in(const TermPtr& procedure, const Term& call);
    TermPtr spread(const Term& call);
    TermPtr walk_lists(Treatment treatment, const Term& call);
    TermPtr force(Value promise, Span span);

    EngineBridge& bridge_;
    Terms& terms_;
    bool is_normal_order_;
};

// Whether a procedure is the program's own, so that calling it means substituting.
bool is_compound(const TermPtr& procedure);
// The errors that end the rewriting because the model does not apply.
Error assignment_error(const std::string& what, const std::string& why, Span span);
Error no_rule_error(std::string_view name, Span span);

}  // namespace triglot::scheme::steps
