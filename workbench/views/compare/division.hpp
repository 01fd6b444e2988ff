// Divides an experiment's programs into their top-level expressions, so that each can run alone.
//
// A language's outline says where its expressions end. Where it cannot, each entry that the prompt would
// take is one: a line of Logo or a whole `to`, say, or a stretch of Scheme that has a syntax error.
#pragma once

#include "workbench/views/experiment.hpp"

namespace triglot::workbench {

struct TopLevelExpression {
    std::string text;  // Without the comments before it.
    std::string file;
    std::uint32_t line = 0;
    bool is_in_file = true;  // And not typed.
};

struct Division {
    Experiment experiment;  // After the same prelude, it has one program for each expression.
    std::vector<TopLevelExpression> expressions = {};
};

Division divide(const Experiment& experiment);

}  // namespace triglot::workbench
