#include "logo/tooling/stages/tree_builder.hpp"

#include "common/text/counts.hpp"
#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "logo/data/printer.hpp"

namespace triglot::logo::stages {
namespace {

constexpr std::size_t longest_label = 60;

// Its first name in English, whatever the program calls it.
std::string_view built_in_name(const Node& call) {
    const Procedure* procedure = call.procedure;
    if (procedure == nullptr) return "";
    const Primitive* declared = procedure->primitive != nullptr ? procedure->primitive : procedure->form;
    return declared != nullptr ? declared->name() : procedure->built_in_name.name();
}

std::string why_these_inputs(const Node& call, const SourceToken& word) {
    if (call.kind == Node::Kind::Unknown) return "no procedure has this name yet";
    const std::string_view name = built_in_name(call);
    const bool is_other_name = !name.empty() && word.kind == "name" && name != utf8::fold_case(word.text);
    const bool is_usual = static_cast<int>(call.inputs.size()) == call.procedure->arity.usual;
    return (is_other_name ? std::string(name) + ", " : "") + (is_usual ? "takes " : "given ") +
           (call.inputs.empty() ? "no inputs" : counted(call.inputs.size(), "input"));
}

}  // namespace

TreeBuilder::TreeBuilder(Lowering& lowering, const TokenRow& tokens, Span whole)
    : lowering_(lowering), tokens_(tokens), whole_(whole), next_(tokens.index_at(whole)) {
    for (const Value list : lowering.lists_read) lists_run_.insert(list.bits());
}

std::vector<ParseTree> TreeBuilder::line(Value instructions) {
    std::vector<ParseTree> trees;
    for (const Statement& statement : lowering_.parser.parse(instructions, whole_)) {
        add(*statement.node, 0);
        trees.push_back(std::exchange(tree_, {}));
    }
    return trees;
}

ParseTree TreeBuilder::definition(const Definition& definition) {
    is_sure_to_run_ = false;
    const Inputs inputs = parse_inputs(lowering_.heap(), definition.text.car(), "to");
    const auto usual = static_cast<std::uint64_t>(inputs.arity.usual);
    tree_.nodes.push_back({definition.is_macro ? "macro" : "procedure", std::string(tokens_[next_ + 1].text),
                           "takes " + (usual == 0 ? "no inputs" : counted(usual, "input")), whole_, 0});
    tree_.grouped = std::string(tokens_[next_].text) + " " + tree_.nodes[0].label;
    next_ += 2;
    for (const Input& input : inputs.inputs) {
        const char* note = input.kind == Input::Kind::Optional ? "optional"
                           : input.kind == Input::Kind::Rest   ? "the rest"
                                                               : "";
        const std::size_t token = std::max(next_, tokens_.index_at(input.span) - (*note != '\0' ? 1 : 0));
        next_ = tokens_.end_of(token) + 1;
        tree_.nodes.push_back({"input", ":" + std::string(input.name.name()), note,
                               tokens_[token].span.through(tokens_[next_ - 1].span), 1});
        tree_.grouped +=
            *note != '\0' ? " [" + tree_.nodes.back().label + "]" : " " + tree_.nodes.back().label;
    }
    for (Value lines = definition.text.cdr(); lines.is_pair(); lines = lines.cdr()) {
        if (!lines.car().is_pair()) continue;
        tree_.grouped += "\n  ";
        add_statements(lines.car(), whole_, 1);
    }
    return std::exchange(tree_, {});
}

void TreeBuilder::add_statements(Value list, Span place, std::size_t depth) {
    const char* gap = "";
    for (const Statement& statement : lowering_.parser.parse(list, place)) {
        tree_.grouped += std::exchange(gap, " ");
        add(*statement.node, depth);
    }
}

// A list or a small number may have the place of an earlier token.
std::size_t TreeBuilder::next_token(const Node& node) const {
    std::size_t index = std::max(next_, tokens_.index_at(node.span));
    while (tokens_.is(index, "(") || tokens_.is(index, ")")) ++index;
    return index;
}

TreeBuilder::Stretch TreeBuilder::add(const Node& node, std::size_t depth, bool is_code) {
    const Nested nested(lowering_.context().interpreter.nesting(), node.span);
    const std::size_t row = tree_.nodes.size();
    tree_.nodes.push_back({.kind = "error", .depth = depth});
    Stretch stretch{};
    if (node.kind == Node::Kind::ParseError) {
        stretch = {tokens_.index_at(node.span), tokens_.index_at(node.span)};
        tree_.nodes[row].note = text_of(node.value);
        tree_.grouped += "<?>";
        faults.push_back({&node, node.span, is_sure_to_run_});
    } else {
        const bool is_call = node.kind == Node::Kind::Call || node.kind == Node::Kind::Unknown;
        stretch = is_call ? add_call(node, row) : add_literal(node, row, is_code);
        while (stretch.first > 0 && tokens_.is(stretch.first - 1, "(") && tokens_.is(stretch.last + 1, ")"))
            stretch = {stretch.first - 1, stretch.last + 1};
    }
    next_ = std::max(next_, stretch.last + 1);
    tree_.nodes[row].span = tokens_[stretch.first].span.through(tokens_[stretch.last].span);
    if (node.kind == Node::Kind::Call && node.procedure->is_macro)
        macro_calls.push_back({&node, tree_.nodes[row].span, is_sure_to_run_ && depth == 0});
    return stretch;
}

TreeBuilder::Stretch TreeBuilder::add_literal(const Node& node, std::size_t row, bool is_code) {
    const std::size_t token = next_token(node);
    TreeNode& shown_node = tree_.nodes[row];
    if (is_code) {
        shown_node.kind = "instructions";
        next_ = token + 1;
        const bool was_sure = std::exchange(is_sure_to_run_, false);
        tree_.grouped += '[';
        add_statements(node.value, tokens_[token].span, shown_node.depth + 1);
        tree_.grouped += ']';
        is_sure_to_run_ = was_sure;
    } else if (node.kind == Node::Kind::Literal && !is_word(node.value)) {
        shown_node.kind = is_list(node.value) ? "list" : "array";
        shown_node.label = shown(node.value, longest_label);
        tree_.grouped += shown_node.label;
    } else {
        shown_node.kind = node.kind == Node::Kind::Variable ? "variable"
                          : tokens_[token].kind == "number" ? "number"
                                                            : "word";
        shown_node.label = tokens_[token].text;
        tree_.grouped += shown_node.label;
    }
    return {token, tokens_.end_of(token)};
}

TreeBuilder::Stretch TreeBuilder::add_call(const Node& node, std::size_t row) {
    const std::size_t token = tokens_.index_at(node.span);
    const SourceToken& word = tokens_[token];
    // In (+ 1 2) the operator comes first, as a name would.
    const bool is_infix = word.kind == "infix" && node.inputs.size() == 2 &&
                          next_token({.kind = node.kind, .span = {}}) < token;
    const bool is_slot = built_in_name(node) == "?" && word.text.size() > 1;
    tree_.nodes[row].kind = is_infix ? "infix" : node.kind == Node::Kind::Unknown ? "unknown" : "call";
    tree_.nodes[row].label = word.text;
    if (!is_slot)
        tree_.nodes[row].note =
            is_infix ? "precedence " + std::to_string(precedence(word.infix)) : why_these_inputs(node, word);
    erases_procedures = erases_procedures || is_among(built_in_name(node), "erase erall erps");

    const std::size_t depth = tree_.nodes[row].depth + 1;
    Stretch stretch{token, token};
    tree_.grouped += '(';
    if (is_infix) {
        stretch.first = add(node.input(0), depth).first;
        tree_.grouped += ' ';
    }
    tree_.grouped += word.text;
    next_ = std::max(next_, token + 1);
    for (std::size_t index = is_infix ? 1 : 0; index < node.inputs.size() && !is_slot; ++index) {
        tree_.grouped += ' ';
        stretch.last = std::max(stretch.last, add(node.input(index), depth, is_code(node, index)).last);
    }
    tree_.grouped += ')';
    return stretch;
}

bool TreeBuilder::is_code(const Node& call, std::size_t input) const {
    const Node& list = call.input(input);
    if (list.kind != Node::Kind::Literal || !list.value.is_pair()) return false;
    const std::string_view name = built_in_name(call);
    if (name == "for" && input == 0) return false;  // It starts with the name of a variable.
    if (lists_run_.contains(list.value.bits())) return true;
    // The library runs these lists, so the lowering never looks inside them.
    if (is_list(list.value.car())) return false;
    if (is_among(name, "catch foreach")) return input + 1 == call.inputs.size();
    return input == 0 && is_among(name, "map map.se filter find reduce crossmap apply invoke runresult");
}

}  // namespace triglot::logo::stages
