#include "workbench/views/trace/tree_builder.hpp"

#include "common/text/lines.hpp"
#include "workbench/views/trace/call_writer.hpp"

namespace triglot::workbench {
namespace {

using namespace call_tree;

constexpr std::size_t most_results = 4;  // Of a call that returns again and again.
constexpr std::size_t most_output_bytes = 400;

void add_result(Node& call, const std::string& result) {
    if (call.results.size() <= most_results)
        call.results.push_back(call.results.size() == most_results ? "…" : result);
}

}  // namespace

TreeBuilder::Notes& TreeBuilder::notes_of(Index index) {
    if (index >= notes_.size()) notes_.resize(index + 1);
    return notes_[index];
}

Index TreeBuilder::parent_for_next() {
    // The choices of one top-level form are nothing to the next, unless that backtracks into them.
    if (std::exchange(form_has_ended_, false)) notes_of(root).newest_choice = nowhere;
    const Index choice = notes_of(place()).newest_choice;
    return choice == nowhere ? place() : choice;
}

// Returns the call's node, or nowhere if it is only counted or is filtered out.
Index TreeBuilder::open(const CallStart& start) {
    catch_up();
    if (!start.replaces || open_.empty()) open_.push_back({place()});
    if (!filter_.accepts(start.name)) return nowhere;

    Open& call = open_.back();
    const Index caller = call.place;
    Index parent = parent_for_next();
    Link link = Link::Child;
    if (std::exchange(call.is_accepted, true) && tree_[caller].kind != Kind::More) {
        const bool is_flat = parent == caller && !notes_of(caller).has_called_itself &&
                             tree_[tree_[caller].parent].children.back() == caller;
        link = is_flat ? Link::TailOfSibling : Link::TailOfParent;
        if (is_flat) parent = tree_[caller].parent;
    } else if (tree_[caller].call.name == start.name) {
        notes_of(caller).has_called_itself = true;
    }

    constexpr Tally one_call = {.calls = 1};
    if (!tree_.has_room_under(parent)) {
        call.place = tree_.count_under(parent, link, one_call);
        return nowhere;
    }
    const Index next_waiting = link == Link::TailOfSibling ? notes_of(caller).gives_result_to : call.waiting;
    call.place = call.waiting = tree_.add(parent, {.link = link, .tally = one_call});
    notes_of(call.place).gives_result_to = next_waiting;
    if (start.frame != no_frame) calls_by_frame_[start.frame] = call.place;
    return call.place;
}

void TreeBuilder::leave(std::optional<Value> result) {
    if (open_.empty()) return;
    catch_up();
    const Index waiting = open_.back().waiting;
    open_.pop_back();
    if (waiting == nowhere) return;
    const std::string text = result ? write_result(run_, *result, style_) : "";
    for (Index call = waiting; call != nowhere; call = notes_of(call).gives_result_to) {
        if (result) add_result(tree_[call], text);
        tree_[call].has_failed = !result;
        tree_[call].gives_procedure = result && result->is_procedure();
    }
}

void TreeBuilder::resume(std::string_view name, std::int64_t frame) {
    catch_up();
    Open call{place()};
    if (const auto known = calls_by_frame_.find(frame); known != calls_by_frame_.end()) {
        // The choices that its caller has made since then are undone.
        const Index above = tree_[known->second].parent;
        notes_of(place()).newest_choice = tree_[above].kind == Kind::Choice ? above : nowhere;
        call = {known->second, known->second, true};
    } else if (filter_.accepts(name)) {
        const Index parent = parent_for_next();
        call.is_accepted = true;
        if (tree_.has_room_under(parent)) {
            call.place = call.waiting =
                tree_.add(parent, {.kind = Kind::Resumed, .call = {std::string(name)}});
        } else {
            call.place = tree_.count_under(parent, Link::Child, {});
        }
    }
    open_.push_back(call);
}

void TreeBuilder::backtrack(Span /*span*/) {
    catch_up();
    // After a form has given its value, a backtrack only asks for another.
    if (!std::exchange(form_has_ended_, false) && last_choice_ != nowhere)
        tree_[last_choice_].has_failed = true;
    last_choice_ = nowhere;
    is_backtracking_ = true;
}

void TreeBuilder::end_top_level_form() {
    catch_up();
    form_has_ended_ = true;
    is_backtracking_ = false;
}

TracedTree TreeBuilder::finish() && {
    while (!open_.empty()) leave(std::nullopt);
    catch_up();
    TracedTree traced;
    traced.tree = std::move(tree_).finish();
    traced.style = style_;
    return traced;
}

// Adds what has been chosen or printed since the last event.
void TreeBuilder::catch_up() {
    if (auto choice = std::exchange(new_choice_, std::nullopt))
        add_choice(std::move(choice->first), choice->second);
    const std::string_view fresh = run_.output().substr(output_seen_);
    output_seen_ += fresh.size();
    if (!trim(fresh).empty() && place() != root && style_.notation->write_call != nullptr) add_output(fresh);
}

// A new choice goes under the one before it, but another try at an old one goes beside that.
void TreeBuilder::add_choice(WrittenChoice choice, Span span) {
    Index parent = parent_for_next();
    if (std::exchange(is_backtracking_, false)) {
        for (Index old = parent; old != place() && old != root; old = tree_[old].parent) {
            if (tree_[old].kind != Kind::Choice || notes_of(old).choice_span != span) continue;
            parent = tree_[old].parent;
            break;
        }
    }
    if (!choice.alternative.empty()) choice.chosen = choice.alternative;
    constexpr Tally one_choice = {.choices = 1};
    last_choice_ = tree_.has_room_under(parent) ? tree_.add(parent, {.kind = Kind::Choice,
                                                                     .text = std::move(choice.expression),
                                                                     .results = {std::move(choice.chosen)},
                                                                     .tally = one_choice})
                                                : tree_.count_under(parent, Link::Child, one_choice);
    notes_of(last_choice_).choice_span = span;
    notes_of(place()).newest_choice = last_choice_;
}

void TreeBuilder::add_output(std::string_view text) {
    const Index parent = parent_for_next();
    Index output = tree_[parent].children.empty() ? nowhere : tree_[parent].children.back();
    if (output == nowhere || tree_[output].kind != Kind::Output) {
        if (!tree_.has_room_under(parent)) return;
        output = tree_.add(parent, {.kind = Kind::Output});
    }
    std::string& kept = tree_[output].text;
    kept += text.substr(0, most_output_bytes - kept.size());
}

}  // namespace triglot::workbench
