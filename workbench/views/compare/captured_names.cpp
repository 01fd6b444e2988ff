#include "workbench/views/compare/captured_names.hpp"

#include <algorithm>

#include "workbench/views/compare/wording.hpp"

namespace triglot::workbench {
namespace {

// A search for the writer's frame may be as long as a recursion is deep, so one place gets only so many.
constexpr int most_searches = 100;

std::string name_of(Symbol procedure) { return procedure ? std::string(procedure.name()) : ""; }

std::string note_on(const CapturedName& capture, const std::string& under) {
    const std::string name = as_code(capture.name);
    const std::string captor = as_code(capture.captor);
    const std::string written = capture.writer.empty() ? "at top level" : "in " + as_code(capture.writer);
    const std::string meant =
        capture.meant.empty() ? "the global " + name : "the " + name + " of " + as_code(capture.meant);
    return captor + " captured " + name + ": the list on line " + std::to_string(capture.line) +
           " was written " + written + ", but " + as_code(capture.runner) +
           " runs it, and a list carries no variables with it. So under " + under + " it " +
           (capture.is_assigned ? "changes" : "finds") + " the " + name + " of " + captor + ", and not " +
           meant + ". If that is not meant, rename " + name + " in " + captor + ".";
}

}  // namespace

std::vector<std::string> captured_name_notes(const Policies& policies,
                                             const std::vector<std::vector<CapturedName>>& found) {
    std::vector<std::pair<CapturedName, Policies>> captures;
    for (std::size_t index = 0; index < policies.size(); ++index) {
        for (const CapturedName& capture : found[index]) {
            auto known = std::ranges::find_if(captures, [&](const auto& other) {
                return other.first.name == capture.name && other.first.captor == capture.captor;
            });
            if (known == captures.end()) known = captures.insert(known, {capture, {}});
            if (known->second.empty() || known->second.back() != policies[index])
                known->second.push_back(policies[index]);
        }
    }
    std::vector<std::string> notes;
    for (const auto& [capture, under] : captures) {
        const bool is_under_both = under.size() == 2 && policies.size() == 2;
        notes.push_back(
            note_on(capture, is_under_both ? "both policies" : listed(names_of(under)) + " scope"));
    }
    return notes;
}

// Only an activation runs lists in its own frame: see core::LambdaKind.
void CaptureFinder::on_enter(Value procedure) {
    const ProcedureInfo& info = procedure_info(procedure);
    if (info.kind != core::LambdaKind::Activation || !info.span.known() ||
        procedures_.contains(info.span.begin))
        return;
    procedures_.emplace(info.span.begin, Procedure{info.name, info.span, info.parameters});
}

CaptureFinder::Procedure* CaptureFinder::procedure_at(Span span) {
    auto after = procedures_.upper_bound(span.begin);
    if (after == procedures_.begin()) return nullptr;
    Procedure& procedure = (--after)->second;
    return span.end <= procedure.text.end ? &procedure : nullptr;
}

void CaptureFinder::on_access(const Access& access, WatchedRun& run) {
    if (procedures_.empty() || !access.binding) return;
    Procedure* captor = procedure_at(access.binding->span());
    if (captor == nullptr) return;
    if (access.action == Access::Action::Define) {
        if (std::ranges::find(captor->variables, access.name.name) == captor->variables.end())
            captor->variables.push_back(access.name.name);
        return;
    }
    // A name that the library looks up for the program is placed at the program's call.
    const Span place =
        run.sources().is_users(access.span) ? access.span : run.session().interpreter().current_span();
    const Procedure* writer = procedure_at(place);
    const Symbol runner = access.from.procedure_name();
    const bool is_foreign = writer != captor && runner && (writer == nullptr || writer->name != runner);
    if (!is_foreign || !place.known() || reported_.contains({&access.name, captor})) return;
    int& searches = searches_[{place.begin, captor}];
    if (searches == most_searches) return;
    ++searches;

    const std::optional<Symbol> meant = owner_for(writer, access);
    if (!meant) return;
    reported_.insert({&access.name, captor});
    found_.push_back({name_of(access.name.name), name_of(captor->name), name_of(runner),
                      writer != nullptr ? name_of(writer->name) : "", name_of(*meant),
                      run.sources().locate(place).line, access.action == Access::Action::Assign});
}

std::optional<Symbol> CaptureFinder::owner_for(const Procedure* writer, const Access& access) {
    const Symbol name = writer != nullptr ? writer->name : Symbol();
    Frame frame = access.from;
    while (!frame.is_global() && frame.procedure_name() != name) frame = frame.parent();
    if (const std::optional<Binding> seen = frame.find(access.name)) {
        if (seen->object == access.binding->object) return std::nullopt;
        return Frame(seen->frame()).procedure_name();
    }
    // The writer's frame is out of reach if it has returned, or if frames do not extend their callers'.
    if (frame.is_global() && writer != nullptr &&
        std::ranges::find(writer->variables, access.name.name) != writer->variables.end()) {
        return name;
    }
    return access.name.value.is_marker() ? std::nullopt : std::optional(Symbol());
}

}  // namespace triglot::workbench
