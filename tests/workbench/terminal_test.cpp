// The REPL as a person meets it, through a pseudo-terminal.
#include "tests/workbench/support.hpp"

namespace triglot::testing {
namespace {

const std::string up = "\x1B[A";
const std::string down = "\x1B[B";
const std::string left = "\x1B[D";
const std::string backspace = "\x7F";
const std::string alt_enter = "\x1B\r";

std::string control(char letter) { return {static_cast<char>(letter - '@')}; }

class Sitting : public Process {
public:
    Sitting(const Folder& folder, const std::string& arguments, std::string prompt = "scm> ")
        : Process(folder, "NO_COLOR=1 exec triglot " + arguments, Link::Terminal),
          prompt_(std::move(prompt)) {
        await_prompt();
    }

    // Returns all that is shown from the keys to the next prompt.
    std::string enter(const std::string& keys) {
        send(keys + "\r");
        return await_prompt();
    }
    // For a line that leaves the entry unfinished. Returns the start of the next line, as it is shown.
    std::string go_on(const std::string& keys) {
        const std::string end_of_entry = "\x1B[J";
        send(keys + "\r");
        expect("\x1B[K\n");
        const std::string shown = expect(end_of_entry);
        const std::size_t start = shown.rfind('\n') + 1;
        return shown.substr(start, shown.size() - end_of_entry.size() - start);
    }
    // The editor turns on bracketed paste just before each prompt.
    std::string await_prompt() {
        const std::string shown = expect("\x1B[?2004h");
        return shown + expect(prompt_.substr(prompt_.size() - 1));
    }

private:
    std::string prompt_;
};

std::string pasted(const std::string& text) { return "\x1B[200~" + text + "\x1B[201~"; }

// An answer comes after the editor has turned bracketed paste off.
auto answers(const std::string& text) { return has("\x1B[?2004l" + text + "\n"); }
const auto has_debug_prompt = has("\x1B[?2004hdebug ");

}  // namespace

TEST_CASE("each language has its prompt, and Calculator says goodbye") {
    const Folder folder;
    Sitting sitting(folder, "--lang calc", "calc> ");
    CHECK_THAT(sitting.enter("add(1, 2)"), answers("3") && has("calc> "));
    CHECK_THAT(sitting.enter(",lang logo"), has("Now in Logo, with dynamic scope.") && has("h? "));
    CHECK(sitting.go_on("to f") == "> ");
    sitting.enter("end");
    sitting.enter(",lang calc");
    sitting.enter("div(1, 0)");
    sitting.send("\x04");
    const Result result = sitting.wait();
    CHECK_THAT(result.out, has("Calculation completed.\n"));
    CHECK(result.status == 0);
}

TEST_CASE("an entry of several lines is indented, and recalled whole in a later sitting") {
    const Folder folder;
    {
        Sitting sitting(folder, "");
        CHECK(sitting.go_on("(let ((x 6))") == std::string(7, ' '));
        CHECK_THAT(sitting.enter("(* x 7))"), answers("42"));
    }
    CHECK_THAT(folder.read(".local/state/triglot/scheme.history"), has("\\012\\040\\040(*"));
    CHECK_THAT(Sitting(folder, "").enter(up), answers("42"));
    CHECK_THAT(Sitting(folder, "--lang logo", "? ").enter(up), !has("(* x 7)"));
}

TEST_CASE("every line of an unfinished entry can be edited") {
    const Folder folder;
    Sitting sitting(folder, "");
    sitting.enter("'older");
    sitting.go_on("(list 1");
    const auto [keys, value] = GENERATE(table<std::string, std::string>({
        {"2" + up + "0" + down + ")", "(10 2)"},
        {repeated(backspace, 7) + "5)", "(15)"},
        {"2)" + repeated(left, 9) + "5", "(15 2)"},
        {"2)" + control('A') + "3", "(1 3 2)"},
        {"2)" + up + control('A') + control('K') + "(- 9", "7"},
        {"2)" + up + control('U') + control('Y') + " 4", "(1 4 2)"},
        {"2)" + up + control('A') + control('E') + control('K') + "0", "(10 2)"},
        {"2)" + up + up, "older"},
        {"2)" + up + up + down, "(1 2)"},
        {"2) ; note" + alt_enter + "5", "(1 2)\n5"},
    }));
    CHECK_THAT(sitting.enter(keys), answers(value));
}

TEST_CASE("Up goes through the lines of a recalled entry before it goes to an older one") {
    const Folder folder;
    Sitting sitting(folder, "");
    sitting.enter("'older");
    sitting.go_on("(list 1");
    sitting.enter("2)");
    CHECK_THAT(sitting.enter(up + up + "0"), answers("(10 2)"));
    CHECK_THAT(sitting.enter(repeated(up, 5)), answers("older"));
}

TEST_CASE("a long draft, and what was cut, survive a visit to the history") {
    const Folder folder;
    Sitting sitting(folder, "");
    sitting.enter("1");
    CHECK_THAT(sitting.enter("(+" + repeated(" 1", 600) + ")" + up + down), answers("600"));
    CHECK_THAT(sitting.enter("77" + control('U') + up + down + control('Y')), answers("77"));
}

TEST_CASE("Logo's prompts follow the lines of a definition, and are no part of it") {
    const Folder folder;
    Sitting sitting(folder, "--lang logo", "? ");
    CHECK(sitting.go_on("to f") == "> ");
    CHECK(sitting.go_on("repeat 2 [") == "~   ");
    CHECK(sitting.go_on("type :n]") == "> ");
    CHECK_THAT(sitting.enter("end" + repeated(up, 3) + control('E') + " :n"), answers("f defined"));
    CHECK_THAT(sitting.enter("f 7"), answers("77"));
}

TEST_CASE("an entry taller than the terminal scrolls to its cursor") {
    const Folder folder;
    Sitting sitting(folder, "");
    sitting.send(pasted("(+ 1000" + repeated("\r1", 60) + "\r2000)"));
    CHECK_THAT(sitting.expect("2000)"), !has("1000"));
    sitting.send(repeated(up, 61));
    sitting.expect("scm> (+ 1000");
    CHECK_THAT(sitting.enter(""), answers("3060"));
}

TEST_CASE("Ctrl-D in an unfinished entry says what it lacks") {
    const Folder folder;
    Sitting sitting(folder, "");
    sitting.go_on("(list 1");
    sitting.send(control('D'));
    CHECK_THAT(sitting.await_prompt(), has("missing )"));
    CHECK_THAT(sitting.enter("5"), answers("5"));
}

TEST_CASE("a terminal that cannot move its cursor gets a line at a time") {
    const Folder folder;
    Process process(folder, "TERM=dumb exec triglot --lang logo", Process::Link::Terminal);
    process.expect("? ");
    process.send("to f\r");
    CHECK_THAT(process.expect("> "), !has("\x1B"));
    process.send("end\r");
    process.expect("f defined");
}

TEST_CASE("exit, quit or help alone brings a hint, unless the program defines it") {
    const Folder folder;
    const auto [arguments, prompt, definition] = GENERATE(table<std::string, std::string, std::string>(
        {{"", "scm> ", "(define help 1)"}, {"--lang logo", "? ", "define \"quit [[] []]"}}));
    Sitting sitting(folder, arguments, prompt);
    for (const char* word : {"exit", "quit", "help"})
        CHECK_THAT(sitting.enter(word), has(",quit") && has(",help"));
    sitting.enter(definition);
    CHECK_THAT(sitting.enter(arguments.empty() ? "help" : "quit"), !has(",quit"));
}

TEST_CASE("Tab completes the names defined now, and the commands") {
    const Folder folder;
    Sitting sitting(folder, "");
    CHECK_THAT(sitting.enter("(define zèbre-λ 5)"), answers("zèbre-λ"));
    sitting.send("(- zèb\t");
    sitting.expect("re-λ");
    CHECK_THAT(sitting.enter(")"), answers("-5"));
    sitting.send(",s\t");
    sitting.expect(",save ,scope ,show");
}

TEST_CASE("a byte that is not UTF-8 is dropped, and takes no other with it") {
    const Folder folder;
    Sitting sitting(folder, "");
    CHECK_THAT(sitting.enter("(+ 1\xE9"
                             "2 3)"),
               answers("15"));
    CHECK_THAT(sitting.enter("'a\xE9λ\xE9"), answers("aλ"));
}

TEST_CASE("a paste keeps its tabs, and loses its prompts and answers") {
    const Folder folder;
    Sitting sitting(folder, "");
    CHECK_THAT(sitting.enter(pasted("(list 1\t2\r\t3)")), answers("(1 2 3)"));
    CHECK_THAT(sitting.enter("(list 1\t2)"), answers("(1 2)"));
    CHECK_THAT(sitting.enter(pasted("scm> (define y\r       2)\ry\rscm> (* y 4)\r8\r")),
               answers("y\n8") && !has("\n2\n"));
    CHECK_THAT(sitting.enter(pasted("1 ]=> (+ y 1)\r;Value: 3\r\r2 error> (+ y 2)\r")), answers("3\n4"));
    CHECK_THAT(sitting.enter(pasted("> (list y\r        y)\r'(2 2)\r> y\r2\r")), answers("(2 2)\n2"));
}

TEST_CASE("Ctrl-C stops a program or drops an entry, and keeps the definitions") {
    const Folder folder;
    Sitting sitting(folder, "");
    sitting.enter("(define x 5)");
    const std::string endless = GENERATE("(let loop () (loop))", "(read-line)");
    sitting.send("(begin (display (* 111 3)) (newline) " + endless + ")\r");
    sitting.expect("333\n");
    sitting.send("\x03");
    CHECK_THAT(sitting.await_prompt(), has("interrupted"));
    sitting.go_on("(list 1");
    sitting.send("half");
    sitting.expect("half");
    sitting.send("\x03");
    sitting.await_prompt();
    CHECK_THAT(sitting.enter("x"), answers("5"));
}

TEST_CASE("at the prompt, the limits are on each entry") {
    const Folder folder;
    Sitting sitting(folder, "--time-limit 1 --output-limit 0.001");
    CHECK_THAT(sitting.enter("(let loop () (loop))"), has("time limit"));
    CHECK_THAT(sitting.enter("(let loop () (display 1) (loop))"), has("output limit"));
    CHECK_THAT(sitting.enter("(+ 1 2)"), answers("3"));
}

TEST_CASE("the debugger has a prompt of its own, which Ctrl-D leaves") {
    const Folder folder;
    Sitting sitting(folder, "");
    sitting.enter("(define (f n) (car n))");
    CHECK_THAT(sitting.enter("(f 1)"), has("Type ,debug to look at the variables"));
    CHECK_THAT(sitting.enter(",debug"), has_debug_prompt);
    CHECK_THAT(sitting.enter("n"), answers("1"));
    sitting.send(control('D'));
    CHECK_THAT(sitting.await_prompt(), !has_debug_prompt);
    CHECK_THAT(sitting.enter("n"), has("unbound variable: n"));
}

TEST_CASE("at a breakpoint, a runaway entry costs only itself, and the run's time is held") {
    const Folder folder;
    Sitting sitting(folder, "--time-limit 0.5");
    sitting.enter("(define (f n) (* n 2))");
    sitting.enter(",break f");
    CHECK_THAT(sitting.enter("(f 21)"), has_debug_prompt);
    CHECK_THAT(sitting.enter("(let loop () (loop))"), has("time limit") && has_debug_prompt);
    sitting.send("(+ 1" + control('C'));
    sitting.await_prompt();
    CHECK_THAT(sitting.enter(",continue"), answers("42"));
}

TEST_CASE("the first drawing brings a hint, once") {
    const Folder folder;
    Sitting sitting(folder, "--lang logo", "? ");
    CHECK_THAT(sitting.enter("fd 100"), has("Type ,show to see the picture"));
    CHECK_THAT(sitting.enter("rt 90 fd 100"), !has(",show"));
}

TEST_CASE("with -o, each entry that draws rewrites the file") {
    const Folder folder;
    Sitting sitting(folder, "--lang logo -o live.svg", "? ");
    sitting.enter("fd 100");
    CHECK_THAT(folder.read("live.svg"), has("<path") && !has("hello"));
    sitting.enter("label \"hello oops");
    CHECK_THAT(folder.read("live.svg"), has("hello"));
}

TEST_CASE("there is colour at a terminal, unless NO_COLOR is set") {
    const auto shown = [](const std::string& command) {
        return Process(Folder(), command, Process::Link::Terminal).wait().out;
    };
    CHECK_THAT(shown("triglot -e oops"), has("\x1B[1;31m"));
    CHECK_THAT(shown("NO_COLOR=1 triglot -e oops"), has("oops") && !has("\x1B"));
    CHECK_THAT(shown("triglot --lang logo -e 'setpc 4 fd 9' -e ,show"), has("\x1B[38;"));
}

}  // namespace triglot::testing
