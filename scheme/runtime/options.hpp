// The choices that a user can make about how Scheme runs.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "common/language/options.hpp"
#include "common/scope/policy.hpp"

namespace triglot::scheme {

enum class Order : std::uint8_t { Applicative, Normal };
enum class OperandOrder : std::uint8_t { LeftToRight, RightToLeft };

struct Options {
    Order order = Order::Applicative;
    bool lazy_define = false;  // Implies normal order.
    OperandOrder operands = OperandOrder::LeftToRight;
    bool fold_case = true;  // Unless a file says otherwise.
    bool echo = false;      // Print the values of a file's top-level expressions.
    std::vector<std::string> include_directories;

    bool is_normal_order() const { return order == Order::Normal || lazy_define; }
};

inline constexpr LanguageOption option_declarations[] = {
    {"order", LanguageOption::Kind::Choice, "applicative|normal",
     "Evaluate operands before a call, or when they are needed"},
    {"lazy-define", LanguageOption::Kind::Switch, "", "Normal order, with definitions delayed too"},
    {"operands", LanguageOption::Kind::Choice, "left-to-right|right-to-left",
     "The order of a call's operands"},
    {"no-fold-case", LanguageOption::Kind::Switch, "", "Keep the case of symbols"},
    {"echo", LanguageOption::Kind::Switch, "", "Print the value of each top-level expression"},
    {"I", LanguageOption::Kind::Text, "DIR", "Look for libraries here too"},
};

Options options_from(const OptionValues& values);

// Why these options cannot be used under this policy, or nothing if they can.
std::optional<std::string> objection(const Options& options, const EnvironmentPolicy& policy);

}  // namespace triglot::scheme
