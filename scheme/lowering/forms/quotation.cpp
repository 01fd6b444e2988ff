// Quote and quasiquote.
#include "scheme/lowering/datum.hpp"
#include "scheme/lowering/expander.hpp"
#include "scheme/lowering/forms/tables.hpp"

namespace triglot::scheme {
namespace {

using core::Expression;

Expression* quoted(Expander& expander, const Syntax& datum) {
    return expander.build.constant(datum.span, to_datum(expander.heap(), datum));
}

// Each method gives null for a part with nothing to evaluate in it, which is then one constant.
// `level` counts the quasiquotes that are open around the innermost one.
class Quasiquotation {
public:
    explicit Quasiquotation(Expander& expander) : expander_(expander) {}

    Expression* lower(const Syntax& part) {
        Expression* built = build(part, 0);
        return built ? built : quoted(expander_, part);
    }

private:
    struct Piece {
        const Syntax* syntax;
        Expression* built;
        bool is_spliced = false;
    };

    bool is_marked(const Syntax& list, std::size_t index, std::string_view keyword) {
        return list.is_proper_list() && list.size() == index + 2 && expander_.names.is(list[index], keyword);
    }

    bool is_marked(const Syntax& list, std::size_t index) {
        return is_marked(list, index, "unquote") || is_marked(list, index, "unquote-splicing") ||
               is_marked(list, index, "quasiquote");
    }

    Expression* build(const Syntax& part, std::size_t level) {
        if (part.items.empty()) return nullptr;
        const Nested nested(expander_.interpreter().nesting(), part.span);
        expander_.count_work(part.span);
        if (!is_marked(part, 0)) {
            Expression* list = build_list(part, level);
            return list && !part.is_list() ? expander_.call_built_in(part.span, "list->vector", {list})
                                           : list;
        }
        if (is_marked(part, 0, "quasiquote")) return build_list(part, level + 1);
        if (level > 0) return build_list(part, level - 1);
        if (is_marked(part, 0, "unquote")) return expander_.expression(part[1]);
        throw syntax_error(part, ",@ can splice only into a list or a vector");
    }

    Expression* build_list(const Syntax& list, std::size_t level) {
        std::vector<Piece> pieces;
        const Syntax* tail = list.tail;
        for (std::size_t index = 0; index < list.size(); ++index) {
            const Syntax& item = list[index];
            if (index > 0 && is_marked(list, index)) {  // (a . ,b) reads as (a unquote b).
                tail = expander_.arena().drop(list, index);
                break;
            }
            const bool is_spliced = level == 0 && is_marked(item, 0, "unquote-splicing");
            pieces.push_back(
                {&item, is_spliced ? expander_.expression(item[1]) : build(item, level), is_spliced});
        }
        if (tail) pieces.push_back({tail, build(*tail, level), true});
        if (std::none_of(pieces.begin(), pieces.end(), [](const Piece& piece) { return piece.built; }))
            return nullptr;
        return join(list.span, pieces);
    }

    Expression* join(Span span, const std::vector<Piece>& pieces) {
        std::vector<Expression*> lists;
        std::vector<Expression*> run;  // Of single items.
        const auto end_run = [&] {
            if (!run.empty()) lists.push_back(expander_.call_built_in(span, "list", std::exchange(run, {})));
        };
        for (const Piece& piece : pieces) {
            if (piece.is_spliced) end_run();
            (piece.is_spliced ? lists : run)
                .push_back(piece.built ? piece.built : quoted(expander_, *piece.syntax));
        }
        end_run();
        return lists.size() == 1 ? lists[0] : expander_.call_built_in(span, "append", lists);
    }

    Expander& expander_;
};

Expression* lower_quote(Expander& expander, const Syntax& form) {
    return expander.build.constant(form.span, to_datum(expander.heap(), form[1]));
}

Expression* lower_quasiquote(Expander& expander, const Syntax& form) {
    return Quasiquotation(expander).lower(form[1]);
}

Expression* refuse_unquote(Expander& /*expander*/, const Syntax& form) {
    throw syntax_error(form, "a comma means unquote, which belongs only inside a quasiquote `")
        .with_note("the items of a list, and the operands of a call, are separated by spaces alone");
}

constexpr SpecialForm quotation_form_declarations[] = {
    {"(quote datum)", "The datum itself, not evaluated. Also written 'datum.", 1, 1, lower_quote},
    {"(quasiquote template)", "Like quote, except for the parts marked with , or ,@. Also written `template.",
     1, 1, lower_quasiquote},
    {"(unquote expression)", "In a quasiquote, inserts a value. Also written ,expression.", 1, 1,
     refuse_unquote},
    {"(unquote-splicing expression)",
     "In a quasiquote, inserts the items of a list. Also written ,@expression.", 1, 1, refuse_unquote},
};

}  // namespace

SpecialForms quotation_forms() { return quotation_form_declarations; }

}  // namespace triglot::scheme
