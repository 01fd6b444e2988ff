#include "logo/lowering/statements.hpp"

namespace triglot::logo {
namespace {

bool is_stop(const Statement& statement) {
    const Node& node = *statement.node;
    return node.kind == Node::Kind::Call && node.procedure->form && node.procedure->form->name() == "stop";
}

// Inside a loop, another system's `stop` may end only that.
bool ends_procedure(Lowering& lowering, const Statement& statement) {
    return is_stop(statement) && (!lowering.loop_exit || statement.node->procedure->form ==
                                                             lowering.context().built_ins.get("stop").form);
}

std::size_t loop_exits(const Lowering& lowering) { return lowering.loop_exit ? lowering.loop_exit->uses : 0; }

Expression* is_up_to_date(Lowering& lowering) {
    core::Builder& build = lowering.build;
    Cell& version = lowering.context().workspace.version();
    return lowering.call_built_in(
        "%identical", {},
        {build.variable({}, core::Builder::to(version)), build.constant({}, version.value)});
}

Expression* exit_with(Lowering& lowering, Expression* value) {
    return lowering.build.make(value->span, core::Exit{value});
}

// Compiles these lines when it is reached, and runs them as the rest of the procedure.
Expression* resume(Lowering& lowering, Value lines, Span place) {
    return exit_with(lowering,
                     lowering.call_built_in("%resume", place, {lowering.build.constant({}, lines)}));
}

}  // namespace

Expression* lower_instructions(Lowering& lowering, Value list, const Node& runner, Use use,
                               std::size_t first_token) {
    return lower_statements(lowering, lowering.parse(list, runner.span, first_token), list, runner, use);
}

Expression* lower_statements(Lowering& lowering, std::span<const Statement> all, Value list,
                             const Node& runner, Use use, bool then_stop) {
    core::Builder& build = lowering.build;
    const bool gives_input = use.kind == Use::Kind::Input && !use.is_output;
    const Use earlier = gives_input ? Use::before_value_of(runner.name) : Use::command();
    if (all.empty()) return lowering.checked(build.no_value(runner.span), Gives::Nothing, runner, use);

    std::vector<Expression*> steps;
    const std::size_t exits_before = loop_exits(lowering);
    for (std::size_t index = 0; index < all.size(); ++index) {
        const bool may_be_skipped = loop_exits(lowering) != exits_before;
        const bool is_last = index + 1 == all.size();
        Expression* step = lowering.lower(*all[index].node, is_last ? use : earlier);
        // A command just before `stop` is a tail call.
        if (is_last ? then_stop : ends_procedure(lowering, all[index + 1])) step = exit_with(lowering, step);
        if (may_be_skipped)
            step = build.conditional({}, lowering.read(lowering.loop_exit->flag), build.no_value(), step);
        steps.push_back(step);
    }

    // A statement with an unknown name may parse differently by the time it is reached. Working backwards,
    // put each of those, and all that follows it, behind a check of the version. Just before that check, a
    // file may be loaded to define the name.
    for (std::size_t index = all.size(); index-- > 0;) {
        if (all[index].unknown_names.empty()) continue;
        const Span span = all[index].node->span;
        const Value remainder =
            lowering.heap().cons(list, Value::small(static_cast<std::int64_t>(all[index].first_token)));
        std::vector<Expression*> operands = {build.constant({}, remainder)};
        Expression* afresh = lowering.checked(lowering.call_built_in("%run.remainder", span, operands),
                                              Gives::Either, runner, use);
        Expression* guess = build.sequence(span, std::span(steps).subspan(index));
        steps.resize(index);
        const Value names = lowering.heap().make_list(all[index].unknown_names);
        steps.push_back(lowering.call_built_in("%load.unknown", span, {build.constant({}, names)}));
        steps.push_back(build.conditional({}, is_up_to_date(lowering), guess, afresh));
    }
    return build.sequence(runner.span, steps);
}

Expression* lower_body(Lowering& lowering, Value lines, Span place, std::size_t most_lines, bool stepped) {
    core::Builder& build = lowering.build;
    const Node& runner = lowering.parser.add({Node::Kind::Literal, place});
    std::vector<Expression*> steps;
    std::size_t calls_when_checked = 0;
    std::vector<Statement> line =
        lines.is_pair() ? lowering.parse(lines.car(), place) : std::vector<Statement>();
    for (std::size_t count = 0; lines.is_pair(); lines = lines.cdr(), ++count) {
        if (count == most_lines) {
            steps.push_back(resume(lowering, lines, place));
            break;
        }
        // Only an opaque call can have changed a definition since the last check.
        if (!lowering.in_library() && lowering.opaque_calls() != calls_when_checked) {
            steps.push_back(build.conditional({}, is_up_to_date(lowering), build.no_value(),
                                              resume(lowering, lines, place)));
            calls_when_checked = lowering.opaque_calls();
        }
        if (stepped)
            steps.push_back(lowering.call_built_in("%step", place, {build.constant({}, lines.car())}));

        const bool is_last = !lines.cdr().is_pair();
        std::vector<Statement> next =
            is_last ? std::vector<Statement>() : lowering.parse(lines.cdr().car(), place);
        const bool then_stop =
            is_last ? !lowering.in_library() : !stepped && !next.empty() && is_stop(next.front());
        steps.push_back(lower_statements(lowering, line, lines.car(), runner, Use::command(), then_stop));
        line = std::move(next);
    }
    return steps.empty() ? build.no_value(place) : build.sequence(place, steps);
}

}  // namespace triglot::logo
