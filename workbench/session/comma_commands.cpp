#include "workbench/session/comma_commands.hpp"

#include <array>
#include <cstdio>

#include "common/host/exit_status.hpp"
#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"
#include "turtle/render/svg.hpp"
#include "turtle/render/terminal.hpp"
#include "workbench/session/dialect_choice.hpp"
#include "workbench/session/drawing_picture.hpp"

namespace triglot::workbench {
namespace {

const turtle::Drawing& drawing_of(Console& console) {
    const turtle::Drawing& drawing = console.session().drawing();
    if (drawing.empty()) throw UsageError("nothing has been drawn");
    return drawing;
}

void switch_language(Console& console, std::string_view name) {
    const Session& before = console.session();
    const bool is_back = !name.empty() && console.switch_to(before.options().languages->named(name));
    Session& now = console.session();
    if (&now == &before) return console.say("This is " + describe_session(now) + ".");
    std::string text = (is_back ? "Back in " : "Now in ") + describe_session(now) + ".";
    if (before.descriptor().has_variables) {
        text += " " + std::string(before.descriptor().title) +
                "'s definitions and drawing are kept for ,lang " + std::string(before.descriptor().name) +
                ".";
    }
    console.say(text);
}

void switch_scope(Console& console, std::string_view name) {
    Session& session = console.session();
    if (name.empty() || &policy_named(name) == &session.interpreter().policy()) {
        // Once it has been asked for, no dialect changes it.
        if (!name.empty() && session.options().policy == nullptr) session.change_policy(session.policy());
        return console.say("Scope is " + std::string(session.interpreter().policy().name()) + ".");
    }
    const std::string kept = session.change_policy(policy_named(name));
    console.say("Scope is now " + std::string(policy_named(name).name()) + "." +
                (kept.empty() ? "" : " " + kept));
}

void list_dialects(Console& console) {
    const Descriptor& language = console.session().descriptor();
    if (language.dialects.list == nullptr)
        return console.say(std::string(language.title) + " has no dialects.");
    const std::vector<DialectSummary> dialects = language.dialects.list();
    std::size_t width = 0;
    for (const DialectSummary& dialect : dialects) width = std::max(width, dialect.name.size());
    for (const auto& [name, text] : dialects)
        console.say("    " + name + std::string(width + 2 - name.size(), ' ') + text);
    console.say("The dialect is " + escape_controls(console.session().language().dialect()) + ".");
}

// Files go through the program's own host, so the sandbox holds for these commands too.
void switch_dialect(Console& console, std::string_view text) {
    if (text.empty()) return list_dialects(console);
    Session& session = console.session();
    const LanguageTable& languages = *session.options().languages;
    const std::string name = path_from(console, text, ",dialect");
    const Descriptor* owner = language_of_dialect(languages, name);
    if (owner != nullptr && owner != &session.descriptor()) {
        throw UsageError(name + " is a dialect of " + std::string(owner->title) + ", so type ,lang " +
                         std::string(owner->name) + " first");
    }
    session.change_dialect(dialect_choice(languages, name, session.host()));
    console.say("The dialect is now " + escape_controls(session.language().dialect()) + ".");
}

void load(Console& console, std::string_view text) {
    Session& session = console.session();
    const std::string path = path_from(console, text, ",load");
    console.evaluate({path, read_source(session.host(), path, session.options().languages->unpacker())});
}

void save(Console& console, std::string_view text) {
    std::string path = path_from(console, text, ",save");
    if (extension_of(path).empty()) path += ".svg";
    const turtle::Drawing& drawing = drawing_of(console);
    const bool is_svg = extension_of(path) == "svg";
    const turtle::SvgOptions options{.title = stem_of(path), .animate = console.settings().animate && is_svg};
    const std::vector<std::string> notes = save_picture(
        console.session().host(), path, turtle::to_svg(drawing, options), resolution_for(drawing));
    console.say("Wrote " + escape_controls(path) + ".");
    if (console.settings().animate && !is_svg) console.tell(still_picture_remark);
    for (const std::string& note : notes) console.tell(note);
    for (const std::string& remark : drawing_remarks(console.session())) console.tell(remark);
}

void show(Console& console, std::string_view /*text*/) {
    const auto& screen = console.settings().screen;
    turtle::TerminalOptions room = screen ? screen() : turtle::TerminalOptions{.colour = false};
    room.rows = std::max(room.rows - 2, 4);  // The entry and the next prompt should stay in sight.
    std::string picture = turtle::to_terminal(drawing_of(console), room);
    if (picture.ends_with('\n')) picture.pop_back();
    console.say(picture);
    for (const std::string& note : drawing_of(console).notes()) console.tell("note: " + note);
}

void time_entry(Console& console, std::string_view text) {
    if (text.empty()) throw UsageError(",time needs something to run");
    Host& host = console.host();
    const Heap& heap = console.session().interpreter().heap();
    const std::uint64_t collections = heap.collections();
    const double start = host.seconds_running();
    if (!console.evaluate(text)) return;
    std::array<char, 32> seconds{};
    std::snprintf(seconds.data(), seconds.size(), "%.3f", host.seconds_running() - start);
    const std::uint64_t count = heap.collections() - collections;
    console.say(seconds.data() + (" s, " + std::to_string(count)) +
                (count == 1 ? " collection" : " collections"));
}

void help(Console& console, std::string_view name) {
    Session& session = console.session();
    if (!name.empty() && !name.starts_with(',')) return session.host().write(session.help(name));
    session.host().write(
        console.commands().help() +
        "\n,help topics lists what is built in. Tab completes a name. Ctrl-C stops a program.\n");
}

void quit(Console& console, std::string_view /*text*/) { console.quit(); }

}  // namespace

std::vector<ConsoleCommand> comma_commands(const LanguageTable& languages,
                                           const std::vector<ConsoleCommand>& view_commands) {
    std::vector<ConsoleCommand> commands = {
        {"help", "[NAME]", "list these commands, or describe a built-in name", help},
        {"lang", "[" + languages.list(&Descriptor::name, "|", "|") + "]",
         "change language; each keeps its definitions", switch_language},
        {"dialect", "[NAME|FILE]", "list this language's dialects, or change to one", switch_dialect},
        {"scope", "[" + policy_names("|") + "]", "change the scope policy", switch_scope},
        {"load", "FILE", "run a file here", load},
    };
    commands.insert(commands.end(), view_commands.begin(), view_commands.end());
    commands.push_back({"show", "", "draw the turtle's picture in the terminal", show});
    commands.push_back({"save", "FILE", "write the picture as SVG, PNG or PDF", save});
    commands.push_back({"time", "ENTRY", "run the entry, and say how long it took", time_entry});
    commands.push_back({"quit", "", "leave, as Ctrl-D does", quit});
    return commands;
}

std::string path_from(Console& console, std::string_view text, const std::string& command) {
    if (text.starts_with('"') || text.starts_with('\'')) {
        if (text.size() > 1 && text.back() == text.front()) text.remove_suffix(1);
        text.remove_prefix(1);
    }
    if (text.empty()) throw UsageError(command + " needs a file's name");
    for (const auto& [name, value] : console.session().host().environment_variables()) {
        if (name == "HOME" && text.starts_with("~/")) return value + std::string(text.substr(1));
    }
    return std::string(text);
}

std::string describe_session(const Session& session) {
    std::string title(session.descriptor().title);
    if (!session.descriptor().has_variables) return title;
    return title + ", with " + std::string(session.policy().name()) + " scope";
}

}  // namespace triglot::workbench
