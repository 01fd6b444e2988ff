#include "workbench/views/steps/notation.hpp"

#include <algorithm>

#include "common/language/language.hpp"
#include "common/text/utf8.hpp"
#include "workbench/views/steps/printer.hpp"

namespace triglot::workbench::steps {
namespace {

constexpr std::size_t widest_line = 160;
constexpr std::size_t widest_definition = 400;
constexpr std::size_t longest_value = 10'000;

struct Detail {
    std::size_t levels;  // Of the context.
    int terms;           // In each part that lies beside the way to the redex.
};

constexpr Detail details[] = {{48, 160}, {32, 24}, {24, 12}, {18, 8}, {12, 5},
                              {9, 4},    {6, 3},   {3, 2},   {3, 1}};

std::string clipped(std::string text, std::size_t width) {
    if (utf8::count(text) <= width) return text;
    return text.substr(0, utf8::offset_of(text, width / 2)) + " ... " +
           text.substr(utf8::offset_of(text, utf8::count(text) - width / 2));
}

// The innermost and the outermost levels of a context, inside first.
struct Ends {
    explicit Ends(const Focus& focus) : depth(focus.depth()) {
        for (const Context* level = focus.context.get(); level != nullptr; level = level->outer.get()) {
            if (levels.size() < details[0].levels || level->depth <= details[0].levels)
                levels.push_back(level);
        }
    }

    std::size_t depth;
    std::vector<const Context*> levels;
};

Line print(Engine& engine, const TermPtr& redex, const Ends& ends, Detail detail) {
    Terms& terms = engine.terms();
    TermPtr whole = terms.make(Kind::Marked, {}, {redex});
    Printer::Path path{whole.get()};
    const std::size_t outer = detail.levels / 3;
    const std::size_t hidden = ends.depth > detail.levels + 2 ? ends.depth - detail.levels : 0;
    for (const Context* level : ends.levels) {
        if (hidden > 0 && level->depth > outer && level->depth <= outer + hidden) continue;
        if (hidden > 0 && level->depth == outer) {
            whole = terms.make(Kind::Folded, {}, {whole});
            whole->index = hidden;
            path.insert(whole.get());
        }
        whole = terms.with_part(*level->term, level->hole, whole);
        path.insert(whole.get());
    }
    const std::string text = Printer(engine, detail.terms, std::move(path)).print(*whole);
    const std::size_t begin = text.find(Printer::redex_mark);
    const std::size_t end = text.rfind(Printer::redex_mark);
    return {text.substr(0, begin), text.substr(begin + 1, end - begin - 1), text.substr(end + 1)};
}

std::string text_within(Engine& engine, const Term& term, std::size_t width) {
    std::string text;
    for (int terms = widest_definition; terms > 0; terms = terms * 2 / 3) {
        text = Printer(engine, terms).print(term);
        if (utf8::count(text) <= width) break;
    }
    return clipped(text, width);
}

}  // namespace

Line line_of(Engine& engine, const Focus& redex) {
    const Ends ends(redex);
    Line line;
    for (const Detail detail : details) {
        line = print(engine, redex.term, ends, detail);
        if (utf8::count(line.before + line.redex + line.after) <= widest_line) return line;
    }
    return {clipped(line.before, widest_line / 4), clipped(line.redex, widest_line / 2),
            clipped(line.after, widest_line / 4)};
}

std::string definition_text(Engine& engine, const TermPtr& member) {
    Terms& terms = engine.terms();
    return text_within(engine, *terms.make(Kind::Define, {}, {member, terms.definition(*member)}),
                       widest_definition);
}

std::string value_text(Engine& engine, const TermPtr& value) {
    if (value->kind == Kind::Datum && is_quotable(value->value())) {
        return engine.interpreter().language().print(value->value(), longest_value);
    }
    return text_within(engine, *value, widest_definition);
}

}  // namespace triglot::workbench::steps
