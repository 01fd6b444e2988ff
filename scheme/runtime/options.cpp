#include "scheme/runtime/options.hpp"

namespace triglot::scheme {

std::optional<std::string> objection(const Options& options, const EnvironmentPolicy& policy) {
    if (!options.is_normal_order() || policy.fast_form() == FastForm::Closures) return std::nullopt;
    return "normal order needs lexical scope: a delayed operand must remember the frame it was written in, "
           "and under " +
           std::string(policy.name()) + " scope nothing does";
}

}  // namespace triglot::scheme
