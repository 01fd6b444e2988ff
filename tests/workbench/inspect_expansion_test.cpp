// Scheme's expansion stage is source: it prints what the program prints, and renames only what clashes.

#include "common/text/lines.hpp"
#include "tests/workbench/support.hpp"

namespace triglot::testing {
namespace {

// Also checks that running it gives what running the program gives.
std::string expansion_of(const std::string& program, const std::string& scope = "lexical") {
    const Result expansion =
        run({"inspect", "a.scm", "--stage", "expansion", "--scope", scope}, {{"a.scm", program}});
    INFO(program << "\n" << expansion.out << expansion.err);
    CHECK(expansion.status == 0);
    const Result original = run({"a.scm", "--scope", scope, "--seed", "1"}, {{"a.scm", program}});
    const Result expanded = run({"a.scm", "--scope", scope, "--seed", "1"}, {{"a.scm", expansion.out}});
    INFO(expanded.err);
    CHECK(expanded.out == original.out);
    CHECK(expanded.status == original.status);
    return expansion.out;
}

// Those of a case file that run as a file, with no flags and no error.
std::vector<std::string> plain_programs_in(std::string_view cases) {
    std::vector<std::string> programs;
    std::string program;
    for (bool is_plain = false; !cases.empty();) {
        const std::string_view line = take_line(cases);
        const bool is_title = line.starts_with("=== ");
        if (is_title) program.clear();
        if (!is_title) program += line;
        is_plain = (is_plain || is_title) && !line.starts_with("args: ") && !line.starts_with("mode: ") &&
                   !line.starts_with("--- err") && !line.starts_with("=== big:");
        if (is_plain && (cases.empty() || cases.starts_with("=== ")))
            programs.push_back(program.substr(0, program.find("--- out")));
    }
    return programs;
}

const std::string swap =
    "(define-syntax swap! (syntax-rules () ((_ a b) (let ((tmp a)) (set! a b) (set! b tmp)))))\n";
const std::string both = "(define-syntax both (syntax-rules () ((_ e) (list 'e e))))\n";

TEST_CASE("the expansion of each sample and macro case prints what the original prints") {
    for (const std::string& path : project_files("samples", ".scm")) expansion_of(contents_of(path));
    for (const std::string name : {"macros", "libraries", "racket-syntax"}) {
        const auto programs =
            plain_programs_in(contents_of(TRIGLOT_SOURCE_DIR "/tests/scheme/" + name + ".scm.cases"));
        REQUIRE(programs.size() > 1);
        for (const std::string& program : programs) expansion_of(program);
    }
}

TEST_CASE("each kind of macro and of binding keeps its meaning in an expansion") {
    const auto programs =
        plain_programs_in(contents_of(TRIGLOT_SOURCE_DIR "/tests/scheme/hygiene.scm.cases"));
    REQUIRE(programs.size() > 5);
    for (const std::string& program : programs) CHECK(expansion_of(program) != program);
}

TEST_CASE("an expansion keeps the user's text and names") {
    CHECK(expansion_of(swap + "(define  x 1) (define y 2) ; Two.\n(swap! x y)\n") ==
          "; The macro swap! was defined here.\n(define  x 1) (define y 2) ; Two.\n(let ((tmp x)) (set! x y) "
          "(set! y tmp))\n");
    CHECK_THAT(expansion_of(swap + "(let ((tmp 0) (a 1) (b 2)) (swap! a b) (write (list tmp a b)))"),
               !has("tmp_"));
}

TEST_CASE("an expansion renames what would clash") {
    CHECK_THAT(expansion_of(swap + "(let ((tmp 1) (b 2)) (swap! tmp b) (write (list tmp b)))"),
               has("(let ((tmp_2 tmp)) (set! tmp b) (set! b tmp_2))"));
    CHECK_THAT(expansion_of(swap + "(let ((tmp 1) (tmp_2 2)) (swap! tmp tmp_2) (write tmp))"),
               has("((tmp_3 tmp))"));
    CHECK_THAT(expansion_of(both + "(let ((list 1)) (write (both list)))"),
               has("(let ((list_2 1)) (write (list 'list list_2)))"));
    CHECK_THAT(expansion_of(swap + "(let ((let 1) (b 2)) (swap! let b) (write let))"), has("(write let_2)"));
    CHECK_THAT(expansion_of("(define-syntax m (syntax-rules () ((_ e) (let ((x 1)) e)))) (define x 0) "
                            "(define (f) x) (write (m (f)))",
                            "dynamic"),
               has("((x_2 1))"));
}

TEST_CASE("an operand is expanded where it is code, and not where it is quoted") {
    CHECK_THAT(expansion_of(both + "(write (both (both 1)))"), has("(list '(both 1) (list '1 1))"));
}

TEST_CASE("the program's macros are expanded inside built-in ones, which stay") {
    CHECK_THAT(expansion_of(both + "(write (guard (e (#t (both e))) (raise 1)))"),
               has("(guard (e (#t (list 'e e)))"));
    CHECK_THAT(expansion_of("#lang racket\n" + both + "(for/list ([list '(1 2)]) (both list))"),
               has("(for/list ([list_2 '(1 2)]) (list 'list list_2))"));
}

TEST_CASE("a macro's definition stays if eval may need it") {
    CHECK_THAT(expansion_of(both + "(write (eval '(both 1) (the-environment)))"), has("define-syntax both"));
}

TEST_CASE("a library's macro is left as written if it needs a private name") {
    const std::string program = R"(
        (define-library (l) (export open closed) (import (scheme base))
          (begin (define (secret) 1)
                 (define-syntax open (syntax-rules () ((_ e) (list e))))
                 (define-syntax closed (syntax-rules () ((_ e) (cons (secret) e))))))
        (import (scheme base) (scheme write) (l))
        (write (closed (open 2))))";
    CHECK_THAT(expansion_of(program), has("(write (closed (list 2)))"));
    CHECK_THAT(run({"inspect", "a.scm"}, {{"a.scm", program}}).out, has("its library's own secret"));
}

}  // namespace
}  // namespace triglot::testing
