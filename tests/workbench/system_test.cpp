// The real program, among real files, pipes and signals.
#include <csignal>

#include "tests/workbench/support.hpp"

namespace triglot::testing {
namespace {

const std::string draw = "triglot --lang logo -e 'repeat 2000 [fd repcount rt 91]' ";
using Names = std::vector<std::string>;

}  // namespace

TEST_CASE("a folder and a binary file each get one line") {
    const Folder folder;
    CHECK(shell(folder, "mkdir a.scm; triglot a.scm").out == "triglot: cannot read a.scm: it is a folder\n");
    const Result binary = shell(folder, "printf 'GIF89a\\1\\0\\1\\0\\0\\0' >b.logo; triglot b.logo");
    CHECK(binary.out == "triglot: b.logo is a binary file, not the text of a program\n");
    CHECK(binary.status == 2);
}

TEST_CASE("piped input may have any encoding and line ends") {
    const Folder folder;
    CHECK(shell(folder, R"(printf '\357\273\2771\r\n2\r3\n\r\n4' | triglot)").out == "1\n2\n3\n4\n");
    CHECK(shell(folder, R"(printf '\377\3761\0\r\0\n\0\62\0' | triglot)").out == "1\n2\n");
}

TEST_CASE("a new drawing keeps the old one's permissions and links") {
    const Folder folder;
    folder.write("real.svg", "old");
    CHECK(shell(folder, "chmod 640 real.svg; ln -s real.svg link.svg; " + draw +
                            "-o link.svg; readlink link.svg; ls -l real.svg | cut -c1-10")
              .out == "real.svg\n-rw-r-----\n");
    CHECK(folder.read("real.svg").starts_with("<svg"));
}

TEST_CASE("a drawing can go to a stream") {
    const Folder folder;
    CHECK(shell(folder, draw + "-o /dev/stdout | head -c 4").out == "<svg");
    shell(folder, "{ echo before; " + draw + "-o /dev/stdout; } >log");
    CHECK(folder.read("log").starts_with("before\n<svg"));
}

TEST_CASE("a file that cannot be written whole leaves the old one") {
    const Folder folder;
    folder.write("a.svg", "old");
    const std::string command = GENERATE(
        draw + "-o a.svg",
        R"(triglot -e '(with-output-to-file "a.svg" (lambda () (display (make-string 5000 #\x))))')",
        R"(triglot --lang logo -e 'openappend "a.svg setwrite "a.svg repeat 5000 [print 1] close "a.svg')");
    const Result result = shell(folder, "ulimit -f 1; " + command);
    CHECK_THAT(result.out, has("a.svg") && has("too large"));
    CHECK(result.status != 0);
    CHECK(folder.read("a.svg") == "old");
    CHECK(folder.names() == Names{"a.svg"});
}

TEST_CASE("a path that cannot be written is named") {
    const Result result = shell(Folder(), draw + "-o missing/a.svg");
    CHECK(result.out == "cannot write missing/a.svg: no such file or directory\n");
    CHECK(result.status == 2);
}

TEST_CASE("standard output that fails ends the run") {
    const std::string endless = "triglot -e '(let loop () (guard (e (#t 0)) (display 1)) (loop))'";
    CHECK(shell(Folder(), endless + " | head -c 3; echo \" ${PIPESTATUS[0]}\"").out == "111 141\n");
    const Result full = shell(Folder(), "ulimit -f 1; " + endless + " >log");
    CHECK_THAT(full.out, has("cannot write standard output"));
    CHECK(full.status == 3);
}

TEST_CASE("a signal leaves no half-written file") {
    const int number = GENERATE(SIGINT, SIGTERM);
    const Folder folder;
    folder.write("data", "old");
    folder.write("a.scm", R"((define port (open-output-file "data"))
                             (display (make-string 200000 #\x) port)
                             (display "ready") (flush-output-port)
                             (let loop () (loop)))");
    Process process(folder, "exec triglot a.scm");
    process.expect("ready");
    process.signal(number);
    CHECK(process.wait().status == 128 + number);
    CHECK(folder.read("data") == "old");
    CHECK(folder.names() == Names{"a.scm", "data"});
}

TEST_CASE("the time limit ends a wait for input") {
    const std::string program = GENERATE("", "-", "-e '(read-line)'");
    const Result result = shell(Folder(), "triglot --time-limit 0.1 " + program);
    CHECK_THAT(result.out, has("time limit"));
    CHECK(result.status == 3);
}

TEST_CASE("the time limit ends a run whose reader has stopped reading") {
    CHECK(
        shell(Folder(), "mkfifo pipe; triglot --time-limit 0.1 -e '(let loop () (display 1) (loop))' 1<>pipe")
            .status == 3);
}

TEST_CASE("the time limit ends one long operation, and keeps the output") {
    const std::string slow =
        R"( --time-limit 0.5 -e '(display "a\"b") (let loop () (number->string (expt 3 21000000)) (loop))')";
    const Result plain = shell(Folder(), "triglot" + slow);
    CHECK_THAT(plain.out, has("a\"b") && has("time limit"));
    CHECK(plain.status == 3);
    CHECK_THAT(shell(Folder(), "triglot --json" + slow).out,
               has(R"({"status":3,"output":"a\)") && has(R"("time-limit")"));
}

TEST_CASE("the sandbox hides the environment") {
    const std::string command = R"(COLOUR=red triglot -e '(get-environment-variable "COLOUR")')";
    CHECK(shell(Folder(), command).out == "\"red\"\n");
    CHECK(shell(Folder(), command + " --sandbox").out == "#f\n");
}

TEST_CASE("the shell completes commands, flags and choices") {
    const auto offers = [](const std::string& before, const std::string& previous, const std::string& word) {
        return shell(Folder(), "source '" TRIGLOT_SOURCE_DIR
                               "/packaging/completion.bash'; COMP_WORDS=(triglot " +
                                   before + " '" + word +
                                   "'); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _triglot triglot '" + word +
                                   "' " + previous + "; echo \"${COMPREPLY[*]}\"")
            .out;
    };
    CHECK(offers("", "triglot", "che") == "check\n");
    CHECK(offers("", "triglot", "--sa") == "--sandbox\n");
    CHECK(offers("--lang", "--lang", "") == "calc scheme logo\n");
    CHECK(offers("check --format", "--format", "j") == "json\n");
}

}  // namespace triglot::testing
