#include "playground/engine/server/server.hpp"

#include <nlohmann/json.hpp>

#include "common/host/exit_status.hpp"
#include "common/host/memory_host.hpp"
#include "common/source/decode.hpp"
#include "common/source/reporter.hpp"
#include "playground/engine/server/views.hpp"
#include "turtle/render/svg.hpp"
#include "workbench/session/dialect_choice.hpp"
#include "workbench/views/prompt/commands.hpp"

namespace triglot::playground {
namespace {

using namespace workbench;

// For a person, who has the comma commands but no flags.
std::string word_remedy_as_command(const Note& note) {
    switch (note.remedy) {
        case Remedy::None: break;
        case Remedy::CompareScopes: return note.text + "; Compare runs both scopes side by side";
        case Remedy::RaiseMemoryLimit: return "is there a recursion or a loop that never ends?";
        case Remedy::RunFileInLanguage: return note.text + "; end the file's name in ." + note.language;
        case Remedy::SwitchToLanguage: return note.text + "; try ,lang " + note.language;
    }
    return note.text;
}

RunOptions console_options(const Json& settings, const Connection& connection, const Platform& platform) {
    RunOptions options = options_from(settings);
    options.platform = platform;
    options.stop = connection.stop_switch();
    if (settings.value("interactive", false)) options.word_remedy = word_remedy_as_command;
    return options;
}

}  // namespace

Server::Server(Connection& connection, const Json& settings, const Platform& platform)
    : connection_(connection),
      host_(connection, files_, settings.value("interactive", false)),
      console_(console_options(settings, connection, platform), host_,
               {.view_commands = view_commands([] { return TextStyle(); }),
                .listener = &pacer_,
                .debugger_lines = [this]() -> LineSource& { return debugger_lines_; }}),
      shown_(&session()) {}

Json Server::answer(const Json& request) {
    static const std::map<std::string, Json (Server::*)(const Json&)> methods = {
        {"run", &Server::run},
        {"enter", &Server::enter},
        {"finish", &Server::finish},
        {"restart", &Server::restart},
        {"choose", &Server::choose},
        {"dialects", &Server::dialects},
        {"view", &Server::view},
        {"picture", &Server::picture},
        {"shape", &Server::shape},
        {"decode", &Server::decode},
        {"completions", &Server::completions},
        {"reference", &Server::reference}};
    pacer_.begin_request();
    session().clear_interrupt();
    session().renew_output_limit();
    host_.accept_changes(request["files"]);
    if (request.contains("breakpoints")) accept_breakpoints(session(), request["breakpoints"]);
    return (this->*methods.at(request["method"]))(request);
}

// Each session has a drawing of its own, so after a change of session the client's picture starts again.
void Server::follow_session() {
    if (std::exchange(shown_, &session()) != &session()) connection_.drawing().forget();
}

Json Server::conclude(const Outcome& outcome) {
    follow_session();
    connection_.drawing().settle(session().turtle());
    host_.start_line();
    const auto report_of = [&](const Error& error) { return report(error, session().sources()); };
    const RunOptions& options = session().options();
    return {
        {"status", outcome.status},
        {"exited", outcome.has_exited},
        {"values", outcome.values},
        {"error", outcome.error ? diagnostic_json(*outcome.diagnostic, report_of(*outcome.error)) : Json()},
        {"language", session().descriptor().name},
        {"scope", session().interpreter().policy().name()},
        {"dialect", session().language().dialect()},
        {"choices",
         {{"scope", options.policy != nullptr ? Json(options.policy->name()) : Json()},
          {"dialect", options.dialect.name},
          {"dialectText", options.dialect.file_text}}},
        {"breakpoints", breakpoints_json(session())},
        {"debugging", debugging_json(console_)},
        {"canDebug", session().debugger().has_failure_in_procedure()},
        {"files", host_.collect_changes()}};
}

Json Server::run(const Json& request) {
    session().debugger().give_up();  // A file never runs in the frame of an error.
    console_.repl().restart();
    return conclude(
        session().evaluate_bytes(request["text"].get<std::string>(), request["name"], Origin::File));
}

// Runs each entry of the text, as far as the first error.
Json Server::enter(const Json& request) {
    Repl& repl = console_.repl();
    repl.restart();
    Outcome last;
    attempt(last, session().sources(), [&] { repl.add_input(request["text"].get<std::string>()); });
    std::vector<std::string> values;
    while (!last.error && !last.has_exited) {
        std::optional<Repl::Entry> entry = repl.next_entry();
        if (!entry) entry = repl.take_unfinished_entry();
        if (!entry) break;
        follow_session();
        const TimeLimit limit(*session().options().stop, session().options().time_limit);
        last = console_.run(*entry);
        last.has_exited = last.has_exited || console_.was_told_to_quit();
        std::ranges::move(last.values, std::back_inserter(values));
    }
    repl.drop_input();
    last.values = std::move(values);
    return conclude(last);
}

Json Server::finish(const Json& /*request*/) { return conclude(session().finish()); }

Json Server::restart(const Json& /*request*/) {
    console_.restart();
    shown_ = nullptr;
    return conclude({});
}

Json Server::choose(const Json& request) {
    session().debugger().give_up();
    if (request.contains("language"))
        console_.switch_to(session().options().languages->named(request["language"].get<std::string>()));
    Outcome outcome;
    attempt(outcome, session().sources(), [&] {
        if (request.contains("dialect"))
            session().change_dialect(
                dialect_choice(*session().options().languages, request["dialect"], host_));
        if (!request.contains("scope")) return;
        if (request["scope"].is_null()) return session().leave_policy_to_language();
        const EnvironmentPolicy& policy = policy_named(request["scope"].get<std::string>());
        if (&policy != session().options().policy) session().change_policy(policy);
    });
    return conclude(outcome);
}

Json Server::dialects(const Json& /*request*/) {
    const Dialects& known = session().descriptor().dialects;
    Json list = Json::array();
    if (known.list != nullptr) {
        for (const auto& [name, text] : known.list()) list.push_back({{"name", name}, {"text", text}});
    }
    return {{"list", list}, {"fileExtension", known.file_extension}};
}

Json Server::view(const Json& request) { return answer_view(request, session().options(), host_); }

Json Server::picture(const Json& request) {
    const turtle::Drawing& drawing = session().drawing();
    if (drawing.empty()) return nullptr;
    turtle::SvgOptions options{.animate = request.value("animate", false)};
    options.title = request.value("title", options.title);
    return {{"svg", turtle::to_svg(drawing, options)}, {"notes", drawing.notes()}};
}

Json Server::shape(const Json& request) {
    const EntryShape shape = console_.repl().shape_of(request["text"].get<std::string>());
    return {{"isWhole", shape.is_whole}, {"indentation", shape.indentation}};
}

Json Server::completions(const Json& request) {
    return console_.completions(request["start"].get<std::string>());
}

Json Server::reference(const Json& /*request*/) {
    Json entries = Json::array();
    for (const HelpEntry& entry : session().language().reference()) entries.push_back(help_json(entry));
    return entries;
}

Json Server::decode(const Json& request) {
    const std::vector<std::uint8_t> numbers = request["bytes"];
    const std::string bytes(numbers.begin(), numbers.end());
    MemoryHost notes;
    if (const auto text = session().options().languages->unpacker()(bytes, request["name"], notes))
        return {{"text", *text}, {"note", notes.messages()}};
    decode_source(bytes, request["name"],
                  {});  // It refuses what is not a program, but would blank a #! line.
    const auto [text, warning] = decode_text(bytes, request["name"]);
    return {{"text", text}, {"note", warning}};
}

}  // namespace triglot::playground
