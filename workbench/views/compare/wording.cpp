#include "workbench/views/compare/wording.hpp"

#include "common/text/counts.hpp"
#include "common/text/fitting.hpp"
#include "workbench/views/compare/repair.hpp"
#include "workbench/views/watched_run.hpp"

namespace triglot::workbench {
namespace {

bool has_own_name(const FoundBinding& binding) {
    return binding.frame != "lambda" && binding.frame != "top level";
}

std::string procedure_called(const std::string& name) {
    return name == "lambda" ? "the lambda" : as_code(name);
}

// Such as "the global `rate` (line 1)" or "the `n` of `scale` (line 3)".
std::string variable_of(const FoundBinding& binding, const Divergence& divergence) {
    const std::string name = as_code(divergence.name);
    const std::string where =
        binding.bound_at.line == 0 ? "" : " (" + line_of(binding.bound_at, divergence) + ")";
    if (binding.frame_number == 0) return (where.empty() ? "the built-in " : "the global ") + name + where;
    return "the " + name + " of " + owner_of(binding, divergence) + (has_own_name(binding) ? where : "");
}

std::string result_in_words(const Side& side) {
    if (side.was_stopped()) return "is stopped by a limit";
    return side.error ? "fails" : "works";
}

// Builds the two sentences about the first divergence.
class Explainer {
public:
    explicit Explainer(const Comparison& comparison)
        : comparison_(comparison), at_(*comparison.divergence), name_(as_code(at_.name)) {}

    std::string cause() const {
        switch (comparison_.cause) {
            case Cause::Assignment:
                return "An assignment reached a different variable: " +
                       (at_.frame_is_gone ? gone() : captured()) + ".";
            case Cause::FrameGone:
                return "The frame that made the " + std::string(is_delayed() ? "promise" : "procedure") +
                       " is gone: " + gone() + ".";
            case Cause::OnlyInCaller: return "The name exists only in a caller: " + only_in_caller() + ".";
            case Cause::Passed: return "A procedure was closed where it was passed: " + passed() + ".";
            case Cause::Enclosing:
                return "The name belongs to the code around a procedure: " + reader() +
                       " is written inside " + owner_of(*at_.second.found, at_) + ", which has its own " +
                       name_ + ".";
            default:
                if (!is_local(at_.second)) return "Only one of the runs has a global " + name_ + " by now.";
                return "A caller's variable captured the name: " + captured() + ".";
        }
    }

    std::string searches() const {
        const PolicyPair& policies = comparison_.policies;
        return scope_title(*policies.first) + " " + way_of(*policies.first, at_.first) + " and " +
               result_of(at_.first) + "; " + scope_name(*policies.second) + " " +
               way_of(*policies.second, at_.second) + " and " + result_of(at_.second) + assignment_after() +
               ".";
    }

private:
    bool assigns() const { return at_.action == Access::Action::Assign; }
    // Both runs are in the same call, unless this is a promise's expression: lexical scope runs that in
    // the frame where it was delayed, and dynamic scope in that of whoever forces it.
    bool is_delayed() const { return at_.first.call != at_.second.call; }

    bool is_in_foreign_list() const {
        if (!at_.place.program) return false;
        const std::unique_ptr<Outline> outline = outline_of(comparison_.experiment, *at_.place.program);
        return outline != nullptr && outline->runs_foreign_list(at_.procedure, at_.place.offset);
    }

    std::string reader() const {
        if (is_delayed()) return "the delayed expression";
        if (at_.procedure.empty()) return "the program";
        return procedure_called(at_.procedure);
    }

    std::string way_of(const EnvironmentPolicy& policy, const Search& search) const {
        if (search.passed) return "looks where " + procedure_called(search.passed->procedure) + " was passed";
        if (!policy.finds_by_binder()) return "looks through the callers";
        if (at_.frame_is_gone && &search == &at_.first) return "keeps that frame";
        if (policy.uses_where_made() || is_delayed()) return "looks where " + reader() + " was written";
        return "looks only in " + reader() + " and the global frame,";
    }

    std::string passed() const {
        const PassedCall& call = at_.first.passed ? *at_.first.passed : *at_.second.passed;
        return procedure_called(call.procedure) + " was first passed as an argument " +
               (call.is_from_top_level ? "at top level" : "in " + procedure_called(call.passed_from)) +
               ", so under deep scope it sees the variables that were visible there, whoever calls it";
    }

    std::string use() const {
        return reader() + (is_in_foreign_list() ? " runs a list that " : " ") +
               (assigns() ? "assigns to " : "reads ") + name_;
    }

    std::string block() const {
        const std::string word(comparison_.notation.block_word);
        return comparison_.notation.block_word_is_keyword ? as_code(word) : word;
    }

    std::string gone() const {
        const FoundBinding& maker = *at_.first.found;
        const std::string owner = owner_of(maker, at_);
        const std::string when = " by the time " + use();
        if (!has_own_name(maker)) return owner + (maker.is_block ? " has ended" : " has returned") + when;
        if (at_.its_call_is_running) {
            const std::string where = maker.bound_at.line == 0 ? "" : " on " + line_of(maker.bound_at, at_);
            return "the " + block() + where + " has ended" + when + ", though " + owner + " is still running";
        }
        if (at_.other_call == 0) return owner + " has returned" + when;
        return "that call of " + owner + " has returned" + when + ", though another (f" +
               std::to_string(at_.other_call) + ") is still running";
    }

    std::string captured() const {
        if (!is_local(at_.second)) return use() + ", and no caller has that name";
        const std::string owner =
            (finds_one_variable_twice(at_) ? "a later call of " : "") + owner_of(*at_.second.found, at_);
        return owner + " has its own " + name_ + ", and is still running when " + use();
    }

    std::string only_in_caller() const {
        const std::string belongs = name_ + " belongs to " + owner_of(*at_.second.found, at_);
        if (!is_in_foreign_list()) return belongs + ", which is still running when " + reader() + " reads it";
        return belongs + ", but " + reader() +
               " runs the list that reads it, and a list carries no variables with it";
    }

    std::string result_of(const Search& search) const {
        if (!search.found) return "finds no " + name_ + (assigns() ? " to change" + made_instead() : "");
        const std::string verb = assigns() ? "changes " : "finds ";
        if (!finds_one_variable_twice(at_)) return verb + variable_of(*search.found, at_);
        const std::string maker = search.found->is_block ? block() : "call";
        if (&search == &at_.first)
            return verb + "the " + name_ + " of the " + maker +
                   (search.passed ? " that passed it" : " that made it");
        return verb + "the " + name_ + " of the " +
               (search.found_in > at_.first.found_in ? "later " : "earlier ") + maker;
    }

    std::string made_instead() const {
        return comparison_.notation.assignment_makes_global ? ", so it makes a global one" : "";
    }

    // In `(set! n (+ n 1))` the read comes first, but the assignment is what does the harm.
    std::string assignment_after() const {
        if (assigns() || comparison_.later.empty()) return {};
        const Divergence& next = comparison_.later.front();
        const bool follows =
            next.action == Access::Action::Assign && next.name == at_.name && next.procedure == at_.procedure;
        return follows ? ", so the assignment that follows reaches a different variable too" : "";
    }

    const Comparison& comparison_;
    const Divergence& at_;
    std::string name_;
};

std::string unseen_differences(const Comparison& comparison) {
    const auto value_of = [](const Side& side) {
        return side.value.empty() ? "nothing" : clipped(side.value, WatchedRun::longest_value);
    };
    std::string text;
    if (comparison.last_values_differ) {
        const std::string first = value_of(comparison.first);
        const std::string second = value_of(comparison.second);
        text = first == second
                   ? "its last value differs"
                   : "its last value is " + first + " under " + scope_name(*comparison.policies.first) +
                         " and " + second + " under " + scope_name(*comparison.policies.second);
    }
    if (comparison.differing_files.empty()) return text;
    return text + (text.empty() ? "" : ", and ") + "what it writes to " +
           files_in_words(comparison.differing_files) + " differs";
}

bool has_syntax_error(const Side& side) {
    return side.error &&
           (side.error->kind == ErrorKind::Syntax || side.error->kind == ErrorKind::IncompleteInput);
}

// Two policies that agree say nothing of a third, unless they are the two that differ most plainly.
std::string independence(const Comparison& comparison) {
    const auto [first, second, is_reversed] = comparison.policies;
    if (first == &lexical_scope && second == &dynamic_scope) return "run does not depend on scope";
    return "run does not tell " + scope_name(*first) + " from " + scope_name(*second);
}

std::string without_divergence(const Comparison& comparison) {
    if (has_syntax_error(comparison.first) && has_syntax_error(comparison.second)) {
        return "A syntax error ended both runs, so the rest was not compared. Mend it, and compare again.";
    }
    if (comparison.first.was_stopped() != comparison.second.was_stopped()) {
        return "Every name found the same binding until the limit was reached.";
    }
    if (comparison.first.was_stopped() || (comparison.same && comparison.first.error)) {
        return "As far as both sides got, this " + independence(comparison) +
               ": every name found the same binding.";
    }
    if (comparison.is_same_throughout())
        return "This " + independence(comparison) + ": every name found the same binding under both.";
    return "Every name found the same binding while the runs were in step, so no variable explains the "
           "difference.";
}

}  // namespace

std::string verdict_of(const Comparison& comparison) {
    const Side& first = comparison.first;
    const Side& second = comparison.second;
    if (comparison.is_partial) {
        return comparison.same ? "Both runs are stopped by a limit, and agree as far as both got."
                               : "Both runs are stopped by a limit, and differ before that.";
    }
    if (first.was_stopped() && second.was_stopped()) return "The runs are stopped by different limits.";
    if (comparison.same && !comparison.is_same_throughout())
        return "The program prints the same under both policies, but " + unseen_differences(comparison) + ".";
    if (comparison.same) {
        return first.error ? "The program fails in the same way under both policies."
                           : "The program gives the same result under both policies.";
    }
    if (result_in_words(first) != result_in_words(second)) {
        return "The program " + result_in_words(first) + " under " + scope_name(*comparison.policies.first) +
               ", and " + result_in_words(second) + " under " + scope_name(*comparison.policies.second) + ".";
    }
    if (first.error) return "The program fails under both policies, but not in the same way.";
    const bool draws_alike = first.drawing == second.drawing;
    if (first.output != second.output)
        return draws_alike ? "The outputs differ." : "The outputs and the drawings differ.";
    if (draws_alike && first.messages != second.messages) return "What goes to the error port differs.";
    return draws_alike ? "The exit statuses differ." : "The drawings differ.";
}

Cause cause_of(const Divergence& divergence, PolicyPair policies) {
    if (divergence.first.passed || (divergence.second.passed && !divergence.frame_is_gone))
        return Cause::Passed;
    if (policies.second->finds_by_binder() && is_local(divergence.second)) return Cause::Enclosing;
    if (divergence.action == Access::Action::Assign) return Cause::Assignment;
    if (divergence.frame_is_gone) return Cause::FrameGone;
    return !divergence.first.found && is_local(divergence.second) ? Cause::OnlyInCaller : Cause::Captured;
}

std::vector<std::string> explain(const Comparison& comparison) {
    if (!comparison.divergence) return {without_divergence(comparison)};
    const Explainer explainer(comparison);
    return {explainer.cause(), explainer.searches()};
}

bool is_local(const Search& search) { return search.found && search.found->frame_number != 0; }

bool finds_one_variable_twice(const Divergence& divergence) {
    if (!is_local(divergence.first) || !is_local(divergence.second)) return false;
    const SourcePlace& one = divergence.first.found->bound_at;
    const SourcePlace& other = divergence.second.found->bound_at;
    return one.line != 0 && one.offset == other.offset && one.file == other.file &&
           one.program == other.program;
}

std::string line_of(const SourcePlace& place, const Divergence& divergence) {
    return "line " + std::to_string(place.line) +
           (place.file == divergence.place.file ? "" : " of " + place.file);
}

std::string owner_of(const FoundBinding& binding, const Divergence& divergence) {
    if (has_own_name(binding)) return as_code(binding.frame);
    const std::string kind = binding.is_block ? "the block" : "the lambda";
    return binding.bound_at.line == 0 ? kind : kind + " on " + line_of(binding.bound_at, divergence);
}

std::string as_code(const std::string& name) { return "`" + name + "`"; }

std::string listed(const std::vector<std::string>& items) {
    std::string text;
    for (std::size_t index = 0; index < items.size(); ++index) {
        text += (index == 0 ? "" : index + 1 == items.size() ? " and " : ", ") + items[index];
    }
    return text;
}

std::string files_in_words(const std::vector<std::string>& paths) {
    constexpr std::size_t most_listed = 5;
    return paths.size() > most_listed ? counted(paths.size(), "file") : listed(paths);
}

std::string note_on_files(const std::vector<std::string>& written) {
    return "What the program wrote to " + files_in_words(written) +
           " was kept in memory. No file has changed.";
}

}  // namespace triglot::workbench
