#include "scheme/runtime/options.hpp"

namespace triglot::scheme {

Options options_from(const OptionValues& values) {
    return {.order = values.last("order") == "normal" ? Order::Normal : Order::Applicative,
            .lazy_define = values.has("lazy-define"),
            .operands = values.last("operands") == "right-to-left" ? OperandOrder::RightToLeft
                                                                   : OperandOrder::LeftToRight,
            .fold_case = !values.has("no-fold-case"),
            .echo = values.has("echo"),
            .include_directories = values.all("I")};
}

std::optional<std::string> objection(const Options& options, const EnvironmentPolicy& policy) {
    if (!options.is_normal_order() || policy.for_blocks().uses_where_made()) return std::nullopt;
    return "normal order needs lexical scope: a delayed operand must remember the frame it was written in, "
           "and under " +
           std::string(policy.name()) + " scope nothing does";
}

}  // namespace triglot::scheme
