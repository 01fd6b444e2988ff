#include "scheme/tooling/steps/notation.hpp"

#include <algorithm>

#include "common/eval/language_hooks.hpp"
#include "common/text/utf8.hpp"
#include "scheme/tooling/steps/printer.hpp"

namespace triglot::scheme::steps {
namespace {

constexpr std::size_t widest_definition = 400;

// The innermost and the outermost levels of a context, inside first.
struct Ends {
    explicit Ends(const Focus& focus) : depth(focus.depth()) {
        for (const Context* level = focus.context.get(); level != nullptr; level = level->outer.get()) {
            if (levels.size() < LineDetail::most_levels || level->depth <= LineDetail::most_levels)
                levels.push_back(level);
        }
    }

    std::size_t depth;
    std::vector<const Context*> levels;
};

StepLine print(EngineBridge& bridge, const TermPtr& redex, const Ends& ends, LineDetail detail) {
    Terms& terms = bridge.terms();
    TermPtr whole = terms.make(Kind::Marked, {}, {redex});
    Printer::Path path{whole.get()};
    const std::size_t hidden = detail.hidden_levels(ends.depth);
    for (const Context* level : ends.levels) {
        if (detail.hides(level->depth, ends.depth)) continue;
        if (hidden > 0 && level->depth == detail.outer_levels()) {
            whole = terms.make(Kind::Folded, {}, {whole});
            whole->index = hidden;
            path.insert(whole.get());
        }
        whole = terms.with_part(*level->term, level->hole, whole);
        path.insert(whole.get());
    }
    const std::string text = Printer(bridge, detail.terms, std::move(path)).print(*whole);
    const std::size_t begin = text.find(Printer::redex_mark);
    const std::size_t end = text.rfind(Printer::redex_mark);
    return {text.substr(0, begin), text.substr(begin + 1, end - begin - 1), text.substr(end + 1)};
}

std::string text_within(EngineBridge& bridge, const Term& term, std::size_t width) {
    std::string text;
    for (int terms = widest_definition; terms > 0; terms = terms * 2 / 3) {
        text = Printer(bridge, terms).print(term);
        if (utf8::count(text) <= width) break;
    }
    return elide_middle(text, width);
}

}  // namespace

StepLine line_of(EngineBridge& bridge, const Focus& redex) {
    const Ends ends(redex);
    return fit_line([&](LineDetail detail) { return print(bridge, redex.term, ends, detail); });
}

std::string definition_text(EngineBridge& bridge, const TermPtr& member) {
    Terms& terms = bridge.terms();
    return text_within(bridge, *terms.make(Kind::Define, {}, {member, terms.definition(*member)}),
                       widest_definition);
}

std::string value_text(EngineBridge& bridge, const TermPtr& value) {
    if (value->kind == Kind::Datum && is_quotable(value->value())) {
        return bridge.interpreter().language().print(value->value(), longest_final_value);
    }
    return text_within(bridge, *value, widest_definition);
}

}  // namespace triglot::scheme::steps
