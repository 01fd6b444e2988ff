// No run loses what is in a file: see "What happens to files" in docs/commands.md.
#include <unistd.h>

#include <csignal>

#include "tests/workbench/support.hpp"

namespace triglot::testing {
namespace {

// Runs a program among real files and on a memory host, which must agree. The file "f" starts as "old".
std::string left_in_file(const std::string& name, const std::string& program) {
    const Folder folder;
    folder.write("f", "old");
    folder.write(name, program);
    const Result real = shell(folder, "triglot --output-limit 0.2 " + name);
    const Result in_memory = run({"--output-limit", "0.2", name}, {{"f", "old"}, {name, program}});
    CHECK(real.status == in_memory.status);
    CHECK(real.out == in_memory.out + in_memory.err);
    CHECK(folder.read("f") == in_memory.files.at("f"));
    return folder.read("f");
}

}  // namespace

TEST_CASE("a drawing or a report never replaces a source") {
    const Folder folder;
    folder.write("shape", "fd 10\n");
    folder.write("main.logo", "load \"shape\n");
    const std::string command =
        GENERATE("--lang logo shape -o ./shape", "--lang logo shape -o soft", "--lang logo shape -o hard",
                 "--lang logo -o shape <shape", "--lang logo - -o soft <shape", "main.logo -o shape",
                 "main.logo -o hard --json", "main.logo -e ',save soft.svg'", "trace main.logo -o soft",
                 "check shape -o hard");
    INFO(command);
    const Result result =
        shell(folder, "ln -s shape soft; ln -s shape soft.svg; ln shape hard; triglot " + command);
    CHECK_THAT(result.out, has("a program's name") || has("a file that this run has read"));
    CHECK(result.status == (command.find(",save") == std::string::npos ? 2 : 1));
    CHECK(folder.read("shape") == "fd 10\n");
}

TEST_CASE("a program may replace a file that it has read") {
    CHECK(left_in_file("a.scm", R"((define text (call-with-input-file "f" read-line))
                                   (with-output-to-file "f" (lambda () (write text))))") == "\"old\"");
    const Folder folder;
    folder.write("work", "make \"x 1\n");
    CHECK(shell(folder, R"(triglot --lang logo -e 'load "work make "x 2 save "work')").status == 0);
    CHECK_THAT(folder.read("work"), has("\"x 2"));
}

TEST_CASE("a drawing is not written under another format's name") {
    const std::string name = GENERATE("out.hpgl", "out.gcode", "out.dxf", "out.JPG");
    const Result result = run({"--lang", "logo", "-e", "fd 10", "-o", name});
    CHECK_THAT(result.err, has("name the file out.svg"));
    CHECK(result.status == 2);
    CHECK(result.files.empty());
}

TEST_CASE("a limit drops what has not been flushed") {
    const std::string open = GENERATE("openwrite", "openappend", "openupdate");
    CHECK(left_in_file("a.logo", open + " \"f setwrite \"f forever [print 1]") == "old");
    CHECK(left_in_file("a.logo", "openupdate \"f setwrite \"f setwritepos 0 forever [print 1]") == "old");
    CHECK(left_in_file("a.scm", R"((define port (open-output-file "f" #t))
                                   (display "new" port) (flush-output-port port)
                                   (let loop () (display "x" port) (loop)))") == "oldnew");
}

TEST_CASE("the gap that a write skips counts against the output limit") {
    CHECK(left_in_file("a.logo", "openwrite \"f setwrite \"f setwritepos 1e12 print 1") == "old");
    CHECK(left_in_file("a.logo", "openupdate \"f setwrite \"f setwritepos 5 type 1") == std::string("old\0\0"
                                                                                                    "1",
                                                                                                    6));
}

TEST_CASE("an error drops only the text of a call that it ends") {
    CHECK(left_in_file("a.scm", R"((with-output-to-file "f" (lambda () (display "new") (car 1))))") == "old");
    CHECK(left_in_file("a.scm", R"((with-output-to-file "f" (lambda () (display "new") (exit))))") == "new");
    CHECK(left_in_file("a.scm", R"((display "new" (open-output-file "f")) (car 1))") == "new");
    CHECK(left_in_file("a.logo", "openappend \"f setwrite \"f type \"new print first []") == "oldnew");
}

TEST_CASE("a new file exists once it is open, and an old one keeps its text until it is flushed") {
    CHECK(left_in_file("a.scm", R"((define port (open-output-file "f"))
                                   (open-output-file "new")
                                   (write (file-exists? "new") port)
                                   (display (call-with-input-file "f" read-line) port))") == "#told");
}

TEST_CASE("a file that is left open does not undo what came later") {
    CHECK(
        left_in_file("a.scm", R"((guard (e (#t 0)) (with-output-to-file "f" (lambda () (write 1) (raise 0))))
                                   (with-output-to-file "./f" (lambda () (display "new"))))") == "new");
    const Folder folder;
    CHECK(shell(folder, R"(triglot -e '(write 1 (open-output-file "f")) (delete-file "f")')").status == 0);
    CHECK(folder.names().empty());
}

TEST_CASE("an update reads its own writing, however much there is") {
    const std::string text = left_in_file("a.logo", R"(
        openupdate "f setwrite "f setread "f
        repeat 10000 [type "0123456789]
        setwritepos 1 type "X
        setreadpos 0 make "start readchars 5
        setwritepos 100003 type :start)");
    CHECK(text == "oXd" + repeated("0123456789", 10000) + "oXd01");
}

TEST_CASE("stopping a run leaves what another has appended") {
    const int number = GENERATE(SIGINT, SIGTERM);
    const Folder folder;
    folder.write("a.scm", R"((display (make-string 200000 #\x) (open-output-file "log" #t))
                             (display "ready") (flush-output-port)
                             (let loop () (loop)))");
    Process process(folder, "exec triglot a.scm");
    process.expect("ready");
    shell(folder, "echo other >>log");
    process.signal(number);
    CHECK(process.wait().status == 128 + number);
    CHECK(folder.read("log") == "other\n");
}

TEST_CASE("the screen's text does not land in a file when a standard stream is closed") {
    const Folder folder;
    folder.write("a.scm", R"((define port (open-output-file "f" #t))
                             (display "file" port) (flush-output-port port)
                             (display "message" (current-error-port))
                             (display "screen") (flush-output-port))");
    const std::string closing = GENERATE(">&-", "2>&-", "<&- >&- 2>&-");
    shell(folder, "triglot a.scm " + closing);
    CHECK(folder.read("f") == "file");
}

TEST_CASE("a file with two names keeps both") {
    const Folder folder;
    folder.write("one", "a longer old text");
    shell(folder, R"(ln one two; triglot -e '(with-output-to-file "one" (lambda () (display "new")))')");
    CHECK(folder.read("two") == "new");
}

TEST_CASE("a file can be written in a folder that cannot") {
    const Folder folder;
    // The superuser may write in any folder, unless it gives up that right.
    const std::string as_user = geteuid() == 0 ? "setpriv --bounding-set -dac_override " : "";
    if (shell(folder, as_user + "true").status != 0) {
        WARN("this test needs setpriv");
        return;
    }
    shell(folder, "mkdir fixed; echo a longer old text >fixed/f; chmod 555 fixed; " + as_user +
                      R"(triglot -e '(with-output-to-file "fixed/f" (lambda () (display "new")))';)"
                      "chmod 755 fixed");
    CHECK(folder.read("fixed/f") == "new");
}

TEST_CASE("a FIFO gets a drawing only if it is named, and then only one") {
    const Folder folder;
    folder.write("a.logo", "fd 10\nfd 20\n");
    CHECK_THAT(shell(folder, "mkfifo a.svg; triglot a.logo").out, has("wrote the drawing to a-2.svg"));
    CHECK(shell(folder, "triglot --lang logo -o a.svg <a.logo & grep -c '<svg' a.svg; wait").out == "1\n");
    CHECK(shell(folder, "triglot a.logo -o a.svg --time-limit 0.1").status == 3);
}

}  // namespace triglot::testing
