#include "workbench/views/call_tree/boxes.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "common/text/counts.hpp"
#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"

namespace triglot::workbench::call_tree {
namespace {

constexpr std::size_t longest_phrase = 120;  // So that any one box fits a slide.
constexpr std::size_t longest_quotation = 32;
constexpr std::size_t most_output_rows = 3;

Phrase phrase(Tone tone, std::string_view text, std::size_t most = longest_phrase) {
    return {tone, clipped(escape_controls(text), most, "…")};
}

std::vector<Row> rows_of_output(std::string_view text) {
    std::vector<Row> rows;
    while (!text.empty()) {
        const std::string_view line = trim(take_line(text));
        if (line.empty()) continue;
        if (rows.size() == most_output_rows) {
            rows.back() = {{Tone::Remark, "…"}};
            break;
        }
        rows.push_back({phrase(Tone::Remark, line, longest_quotation)});
    }
    return rows;
}

std::optional<Phrase> outcome_of(const Node& call, const CallStyle& style) {
    if (call.results.empty())
        return call.has_failed ? std::optional(Phrase{Tone::Trouble, "× no result"}) : std::nullopt;
    std::string text;
    for (const std::string& result : call.results) {
        if (!result.empty()) text += (text.empty() ? "→ " : ", ") + style.value_text(result);
    }
    return text.empty() ? std::nullopt : std::optional(phrase(Tone::Value, text));
}

std::vector<Row> joined(Phrase first, std::optional<Phrase> second, Results results) {
    if (!second) return {{std::move(first)}};
    if (results == Results::Below) return {{std::move(first)}, {std::move(*second)}};
    second->text.insert(0, " ");
    return {{std::move(first), std::move(*second)}};
}

// Of several alternatives of one choice, only the first needs to quote the expression.
std::vector<Row> rows_of_choice(const CallTree& tree, Index index, const CallStyle& style, Results results) {
    const Node& choice = tree[index];
    const auto is_alike = [&](Index other) {
        return tree[other].kind == Kind::Choice && tree[other].text == choice.text;
    };
    std::vector<Row> rows =
        joined(phrase(Tone::Value, "choose " + style.value_text(choice.results.front())),
               choice.has_failed ? std::optional(Phrase{Tone::Trouble, "× fails"}) : std::nullopt, results);
    if (*std::ranges::find_if(tree[choice.parent].children, is_alike) == index)
        rows.insert(rows.begin(), Row{phrase(Tone::Plain, choice.text, longest_quotation)});
    return rows;
}

std::vector<Row> rows_of(const CallTree& tree, Index index, const CallStyle& style, Results results) {
    const Node& node = tree[index];
    if (node.kind == Kind::Output) return rows_of_output(node.text);
    if (node.kind == Kind::Choice) return rows_of_choice(tree, index, style, results);
    const std::string call =
        node.kind == Kind::Resumed ? "back in " + node.call.name : style.call_text(node.call);
    return joined(phrase(Tone::Plain, call), outcome_of(node, style), results);
}

void add_count(Box& box, std::uint64_t count, const std::string& noun) {
    if (count == 0) return;
    box.rows.push_back({{Tone::Remark, box.kind == Kind::More ? counted(count, "more " + noun)
                                                              : "+ " + counted(count, noun)}});
}

Size size_of(const std::vector<Row>& rows) {
    int widest = 0;
    for (const Row& row : rows) {
        int width = 0;
        for (const Phrase& part : row) width += width_of(part.text);
        widest = std::max(widest, width);
    }
    return {widest + 2 * padding_across, static_cast<int>(rows.size()) * row_height + 2 * padding_down};
}

}  // namespace

std::vector<bool> find_repeats(const CallTree& tree) {
    const auto is_less = [&](Index one, Index other) {
        const auto parts = [](const Node& node) {
            return std::tie(node.call.name, node.call.arguments, node.call.quotation, node.results);
        };
        return parts(tree[one]) < parts(tree[other]);
    };
    // Two values that were cut short may look alike and yet differ.
    const auto was_cut = [](const std::string& text) { return text.ends_with("..."); };
    std::set<Index, decltype(is_less)> seen(is_less);
    std::vector<bool> repeats(tree.size());
    for (Index index = root + 1; index < tree.size(); ++index) {
        const WrittenCall& call = tree[index].call;
        if (tree[index].kind != Kind::Call || was_cut(call.quotation)) continue;
        repeats[index] = std::ranges::none_of(call.arguments, was_cut) && !seen.insert(index).second;
    }
    return repeats;
}

std::vector<Box> boxes_of(const CallTree& tree, const ShownTree& shown, const std::vector<bool>& repeats,
                          const CallStyle& style, Results results) {
    std::vector<Box> boxes;
    for (const ShownNode& part : shown) {
        Box& box = boxes.emplace_back(Box{.kind = Kind::More,
                                          .link = part.link,
                                          .is_folded = !part.hidden.is_empty(),
                                          .children = part.children});
        if (part.node == root) continue;
        if (part.node != nowhere) {
            box.kind = tree[part.node].kind;
            box.is_repeat = repeats[part.node];
            box.rows = rows_of(tree, part.node, style, results);
        }
        add_count(box, part.hidden.calls, "call");
        add_count(box, part.hidden.choices, "choice");
        if (part.end_of_chain != nowhere) {
            if (const auto outcome = outcome_of(tree[part.end_of_chain], style))
                box.rows.push_back({*outcome});
        }
        box.size = size_of(box.rows);
    }
    return boxes;
}

}  // namespace triglot::workbench::call_tree
