#include "workbench/views/inspect/core_tree.hpp"

#include <unordered_map>

#include "common/core/children.hpp"
#include "common/core/match.hpp"

namespace triglot::workbench::inspect {
namespace {

using namespace core;

std::string text(Symbol name) { return std::string(name.name()); }

class CoreTree {
public:
    explicit CoreTree(const Describer& describer) : describer_(describer) {}

    Section of(const Expression& whole, Place form) {
        Section section{form};
        for (std::vector<Visit> unvisited{{&whole, {.kind = "", .place = form}}}; !unvisited.empty();) {
            auto [expression, part] = std::move(unvisited.back());
            unvisited.pop_back();
            part.place = describer_.place_of(expression->span, part.place);
            const std::vector<std::string> roles = describe(*expression, part);

            std::vector<Visit> children;
            for_each_child(*expression, [&](const Expression* child) {
                const std::string role = children.size() < roles.size() ? roles[children.size()] : "";
                children.push_back(
                    {child, {.kind = "", .role = role, .place = part.place, .depth = part.depth + 1}});
            });
            unvisited.insert(unvisited.end(), children.rbegin(), children.rend());
            section.parts.push_back(std::move(part));
        }
        return section;
    }

private:
    struct Visit {
        const Expression* expression;
        Part part;
    };

    // Fills in the part, and gives the roles of its first children.
    std::vector<std::string> describe(const Expression& expression, Part& part) {
        std::vector<std::string> roles;
        const auto say = [&](const char* kind, std::string label = {}, std::string note = {}) {
            part.kind = kind;
            part.label = std::move(label);
            part.note = std::move(note);
        };
        match(
            expression,
            [&](const Constant& constant) { say("Constant", describer_.constant(constant.value)); },
            [&](const Variable& variable) {
                say("Variable", name_of(variable.reference), reach_of(variable.reference));
            },
            [&](const Assignment& assignment) {
                say("Assignment", name_of(assignment.reference), reach_of(assignment.reference));
            },
            [&](const Definition& definition) { say("Definition", text(definition.cell->name)); },
            [&](const Conditional& conditional) {
                say("Conditional", "", conditional.consequent ? "" : "a true test is the result");
                roles = {"test", conditional.consequent ? "then" : "else", "else"};
            },
            [&](const Sequence& sequence) { say("Sequence", "", sequence.steps.empty() ? "empty" : ""); },
            [&](const Lambda& lambda) { say("Lambda", heading_of(lambda), note_on(lambda)); },
            [&](const Let& let) {
                say("Let", "",
                    let.kind == LetKind::Parallel    ? ""
                    : let.kind == LetKind::Recursive ? "recursive"
                                                     : "definitions");
                for (const Binder* binder : let.binders)
                    roles.push_back(binder ? name_of(*binder) : "for effect");
                roles.emplace_back("body");
            },
            [&](const core::Call&) { say("Call"); },
            [&](const While&) {
                say("While");
                roles = {"test", "body"};
            },
            [&](const Exit&) { say("Exit"); },
            [&](const FluidLet& fluid) {
                say("FluidLet");
                roles = {text(fluid.cell->name), "body"};
            },
            [&](const Expect& expect) {
                say("Expect", expect.wanted == Wanted::Value ? "a value" : "no value");
            },
            [&](const CurrentFrame&) { say("CurrentFrame"); });
        return roles;
    }

    // A hidden variable may have another's name, or none, so it is given a number.
    std::string name_of(const Binder& binder) {
        if (binder.cell != nullptr) return text(binder.name);
        return text(binder.name) + "#" +
               std::to_string(numbers_.try_emplace(&binder, numbers_.size() + 1).first->second);
    }

    std::string name_of(const Reference& reference) {
        return reference.binder ? name_of(*reference.binder) : text(reference.cell->name);
    }

    static const char* reach_of(const Reference& reference) {
        return reference.by_name ? "by name" : reference.binder ? "local" : "free";
    }

    std::string heading_of(const Lambda& lambda) {
        const std::size_t named = lambda.parameters.size() - (lambda.has_rest ? 1 : 0);
        std::string heading = lambda.name ? text(lambda.name) + " (" : "(";
        for (std::size_t index = 0; index < lambda.parameters.size(); ++index) {
            const std::string name = name_of(*lambda.parameters[index]);
            if (index > 0) heading += ' ';
            heading += index == named                           ? name + "..."
                       : index + lambda.optional_count >= named ? "[" + name + "]"
                                                                : name;
        }
        return heading + ")";
    }

    static std::string note_on(const Lambda& lambda) {
        if (lambda.policy != nullptr) return std::string(lambda.policy->name()) + " scope";
        constexpr const char* kinds[] = {"", "activation", "implicit", "transparent"};
        return kinds[static_cast<std::size_t>(lambda.kind)];
    }

    const Describer& describer_;
    std::unordered_map<const Binder*, std::size_t> numbers_;
};

}  // namespace

Section core_tree(const core::Expression& expression, Place form, const Describer& describer) {
    return CoreTree(describer).of(expression, form);
}

}  // namespace triglot::workbench::inspect
