// Lists of instructions, and the bodies of procedures.
//
// Logo decides a line's shape when the line runs, and a running procedure may define others. So
// wherever that could have happened, the code checks the workspace's version. If that has moved on,
// it hands what remains to code that is compiled then.

#include "logo/lowering/lowering.hpp"
#include "logo/lowering/special_forms.hpp"
#include "logo/workspace/workspace.hpp"

namespace triglot::logo {
namespace {

bool is_stop(const Statement& statement) {
    const Node& node = *statement.node;
    return node.kind == Node::Kind::Call && node.procedure->form && node.procedure->form->name() == "stop";
}

}  // namespace

std::vector<Statement> Lowering::parse(Value list, Span place, std::size_t first_token) {
    if (list.is_pair()) lists_read.push_back(list);
    return parser.parse(list, place, first_token);
}

Expression* Lowering::is_up_to_date() {
    Cell& version = context_.workspace.version();
    return call_built_in("%identical", {},
                         {build.variable({}, core::Builder::to(version)), build.constant({}, version.value)});
}

Expression* Lowering::instructions(Value list, const Node& runner, Use use, std::size_t first_token) {
    return statements(parse(list, runner.span, first_token), list, runner, use, false);
}

Expression* Lowering::statements(std::span<const Statement> all, Value list, const Node& runner, Use use,
                                 bool then_stop) {
    if (all.empty()) return checked(build.no_value(runner.span), Gives::Nothing, runner, use);

    std::vector<Expression*> steps;
    for (std::size_t index = 0; index < all.size(); ++index) {
        const bool is_last = index + 1 == all.size();
        Expression* step = lower(*all[index].node, is_last ? use : Use::command());
        // A command just before `stop` is a tail call.
        if (is_last ? then_stop : is_stop(all[index + 1])) step = exit_with(step);
        steps.push_back(step);
    }

    // Working backwards, put each guess and all that follows it behind a check.
    for (std::size_t index = all.size(); index-- > 0;) {
        if (!all[index].has_unknown_name) continue;
        const Span span = all[index].node->span;
        const Value remainder =
            heap().cons(list, Value::small(static_cast<std::int64_t>(all[index].first_token)));
        std::vector<Expression*> operands = {build.constant({}, remainder)};
        Expression* afresh =
            checked(call_built_in("%run.remainder", span, operands), Gives::Either, runner, use);
        Expression* guess = build.sequence(span, std::span(steps).subspan(index));
        steps.resize(index);
        steps.push_back(build.conditional({}, is_up_to_date(), guess, afresh));
    }
    return build.sequence(runner.span, steps);
}

Expression* Lowering::resume(Value lines, Span place) {
    return exit_with(call_built_in("%resume", place, {build.constant({}, lines)}));
}

Expression* Lowering::body(Value lines, Span place, std::size_t most_lines, bool stepped) {
    const Node& runner = parser.add({Node::Kind::Literal, place});
    std::vector<Expression*> steps;
    std::size_t calls_when_checked = 0;
    std::vector<Statement> line = lines.is_pair() ? parse(lines.car(), place) : std::vector<Statement>();
    for (std::size_t count = 0; lines.is_pair(); lines = lines.cdr(), ++count) {
        if (count == most_lines) {
            steps.push_back(resume(lines, place));
            break;
        }
        if (!in_library() && opaque_calls_ != calls_when_checked) {
            steps.push_back(build.conditional({}, is_up_to_date(), build.no_value(), resume(lines, place)));
            calls_when_checked = opaque_calls_;
        }
        if (stepped) steps.push_back(call_built_in("%step", place, {build.constant({}, lines.car())}));

        const bool is_last = !lines.cdr().is_pair();
        std::vector<Statement> next = is_last ? std::vector<Statement>() : parse(lines.cdr().car(), place);
        const bool then_stop = is_last ? !in_library() : !stepped && !next.empty() && is_stop(next.front());
        steps.push_back(statements(line, lines.car(), runner, Use::command(), then_stop));
        line = std::move(next);
    }
    return steps.empty() ? build.no_value(place) : build.sequence(place, steps);
}

}  // namespace triglot::logo
