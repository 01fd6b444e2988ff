// The REPL as a person meets it, through a pseudo-terminal.
#include "tests/workbench/support.hpp"

namespace triglot::testing {
namespace {

const std::string up = "\x1B[A";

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

}  // namespace

TEST_CASE("each language has its prompt, and Calculator says goodbye") {
    const Folder folder;
    Sitting sitting(folder, "--lang calc", "calc> ");
    CHECK_THAT(sitting.enter("add(1, 2)"), answers("3") && has("calc> "));
    CHECK_THAT(sitting.enter(",lang logo"), has("Now in Logo, with dynamic scope.") && has("h? "));
    CHECK_THAT(sitting.enter("to f"), has("h> "));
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
        sitting.enter("(let ((x 6))");
        CHECK_THAT(sitting.enter("(* x 7))"), answers("42"));
    }
    CHECK_THAT(folder.read(".local/state/triglot/scheme.history"), has("\\012\\040\\040(*"));
    CHECK_THAT(Sitting(folder, "").enter(up), answers("42"));
    CHECK_THAT(Sitting(folder, "--lang logo", "? ").enter(up), !has("(* x 7)"));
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

TEST_CASE("a paste keeps its tabs, and loses its prompts and answers") {
    const Folder folder;
    Sitting sitting(folder, "");
    CHECK_THAT(sitting.enter(pasted("(list 1\t2\r\t3)")), answers("(1 2 3)"));
    CHECK_THAT(sitting.enter("(list 1\t2)"), answers("(1 2)"));
    CHECK_THAT(sitting.enter(pasted("scm> (define y\r       2)\ry\rscm> (* y 4)\r8\r")),
               answers("y\n8") && !has("\n2\n"));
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
    sitting.enter("(list 1");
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
