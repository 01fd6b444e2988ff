// Racket's modules, what it is refused or warned about, and how the views show it. The outputs of single
// files are in tests/scheme/racket-*.scm.cases.
#include "tests/workbench/support.hpp"

namespace triglot::testing {
namespace {

// Each file is given a #lang racket line, unless it has a #lang line of its own.
Files modules(Files files) {
    for (auto& [name, text] : files) {
        if (!text.starts_with("#lang")) text.insert(0, "#lang racket\n");
    }
    return files;
}

Result run_main(const Files& files) { return run({"main.rkt"}, modules(files)); }
Result run_racket(const std::string& text) { return run_main({{"main.rkt", text}}); }

TEST_CASE("a required module runs once, before the body, and shows only what it provides") {
    const Files files = {
        {"main.rkt", "'main (require \"a.rkt\" \"b.rkt\") (list (next!) (from-b) (first '(1))) (hidden)"},
        {"a.rkt",
         "(provide next!) (define n 0) (define (next!) (set! n (+ n 1)) n)"
         "(define (first x) 'mine) (define (hidden) 0) (module+ main 'never) 'a"},
        {"b.rkt", "(require \"./a.rkt\") (provide (all-defined-out)) (define (from-b) (next!)) 'b"}};
    const Result result = run_main(files);
    CHECK(result.out == "'a\n'b\n'main\n'(1 2 1)\n");
    CHECK_THAT(result.err, has("unbound variable: hidden"));
    CHECK_THAT(result.err, has("a.rkt defines hidden"));
}

TEST_CASE("require and provide choose and rename") {
    const Files files = {
        {"main.rkt",
         "(require (only-in \"all.rkt\" one [two dos]) (prefix-in p: (except-in \"all.rkt\" one))"
         "         (rename-in (combine-in (submod \"parts.rkt\" inner) racket/list) [four cuatro] [rest "
         "tail]))"
         "(list one dos p:two p:x-three (p:pt-x (p:pt 5)) (p:twice one) cuatro (tail '(1)))"},
        {"all.rkt",
         "(require \"parts.rkt\") (define three 3) (define four 4)"
         "(provide (all-from-out \"parts.rkt\") (prefix-out x- (except-out (all-defined-out) four)))"},
        {"parts.rkt",
         "(provide one (rename-out [second two]) (struct-out pt) twice) (define one 1) (define second 2)"
         "(struct pt (x)) (define (double n) (* 2 n)) (define-syntax-rule (twice e) (double e))"
         "(module inner racket (provide four) (define four 4))"}};
    const Result result = run_main(files);
    CHECK(result.err.empty());
    CHECK(result.out == "'(1 2 2 3 5 2 4 ())\n");
}

TEST_CASE("a module's own definition hides an import everywhere in it, and nowhere else") {
    CHECK(
        run_main({{"main.rkt",
                   "(define (early) (name)) (require \"a.rkt\") (define (name) 'main) (list (early) (ask))"},
                  {"a.rkt", "(provide name ask) (define (name) 'a) (define (ask) (name))"}})
            .out == "'(main a)\n");
}

TEST_CASE("one file reached by two paths is one module") {
    const Folder folder;
    folder.write("once.rkt", "#lang racket\n'once");
    const std::string back = "../" + folder.path().substr(folder.path().rfind('/') + 1);
    folder.write("main.rkt", "#lang racket\n(require \"once.rkt\" \"" + back + "/once.rkt\")");
    CHECK(shell(folder, "triglot main.rkt").out == "'once\n");
}

TEST_CASE("Racket and #lang sicp files can require each other") {
    CHECK(run_main({{"main.rkt", "(require \"s.rkt\") (list (f) (range 1))"},
                    {"s.rkt", "#lang sicp\n(#%provide f) (define (f) (inc 1)) (define (range n) 'private)"}})
              .out == "'(2 (0))\n");
    CHECK(run_main({{"main.rkt", "#lang sicp\n(#%require \"r.rkt\") (define (g) 'own) (list (f) (g))"},
                    {"r.rkt", "(provide f g) (define (f) (for/list ([i 2]) i)) (define (g) 'imported)"}})
              .out == "((0 1) own)\n");
}

TEST_CASE("plain Scheme that loads a module sees all that it defines") {
    const Files files = {{"main.scm", "(load \"r.rkt\") (display (f))"},
                         {"r.rkt", "#lang racket\n(define (f) (range 2))"}};
    CHECK(run({"main.scm"}, files).out == "(0 1)");
}

TEST_CASE("a fault in requiring names its cause and place") {
    const auto [main, other, message] = GENERATE(table<std::string, std::string, std::string>({
        {"(require \"a.rkt\")", "(require \"main.rkt\")",
         "a.rkt:2:10: modules require each other in a circle"},
        {"(require (only-in \"a.rkt\" sqaure))", "(provide square) (define (square) 1)",
         "did you mean square?"},
        {"(require \"a.rkt\")", "(provide ghost)",
         "a.rkt:2:10: a.rkt provides ghost, but does not define it"},
        {"(require \"a.rkt\") (set! x 2)", "(provide x) (define x 1)",
         "x is imported, so it cannot be assigned"},
        {"(require \"b.rkt\")", "", "main.rkt:2:10: cannot read b.rkt"},
        {"(require a)", "", "(require \"a.rkt\")"},
        {"(require 'inner)", "", "has no module named inner"},
        {"(define (f) (require \"a.rkt\"))", "", "require belongs only at the top level"},
        {"(require \"a.rkt\")", "(provide (contract-out [f any/c]))", "leaves out Racket's contracts"},
    }));
    const Result result = run_main({{"main.rkt", main}, {"a.rkt", other}});
    CHECK(result.status == 1);
    CHECK_THAT(result.err, has(message));
}

TEST_CASE("at the prompt a module that failed can be mended and required again") {
    const std::string input = R"lines((require "a.rkt")
(with-output-to-file "a.rkt" (thunk (display "#lang racket\n(provide x) (define x 1)")))
(require "a.rkt")
x
)lines";
    CHECK(run({"--dialect", "racket"}, modules({{"a.rkt", "(car 0)"}}), input).out == "1\n");
}

TEST_CASE("what lies beyond is refused by name, and no handler hides that") {
    const auto [text, message] = GENERATE(table<std::string, std::string>({
        {"(define c (class object% (define x 1)))",
         "class is not supported: triglot leaves out Racket's classes"},
        {"(define/contract (f x) (-> any/c any) x)", "Racket's contracts"},
        {"(define-unit u (import) (export))", "Racket's units"},
        {"(require syntax/parse)", "syntax/parse is not supported"},
        {"(define-syntax (m stx) #'1)", "syntax-case or syntax-parse, is not supported"},
        {"(map thread (list void))", "Racket's threads"},
        {"(struct p (x) #:methods gen:custom-write [])", "option of struct: #:methods"},
        {"(match 1 [(regexp x) 1])", "kind of pattern: regexp"},
        {"'#hash((a . 1))", "#hash notation is not supported"},
        {"(with-handlers ([void void]) (vector-argmax car #(1)))", "one that triglot does not support"},
        {"(require rackunit) (check-exn #rx\"a|b\" (thunk (error \"a\")))", "regular expressions"},
        {"(with-handlers ([void void]) (sort '() < #:unheard-of 1))",
         "sort with #:unheard-of is not supported"},
        {"#lang eopl\n1", "#lang eopl is not supported"},
        {"#lang htdp/bsl\n1", "teaching languages"},
        {"#reader(lib \"htdp-beginner-reader.ss\" \"lang\")", "teaching language"},
    }));
    const Result result = text.starts_with("#reader") ? run({"a.rkt"}, {{"a.rkt", text}}) : run_racket(text);
    CHECK(result.status == 1);
    CHECK(result.out.empty());
    CHECK_THAT(result.err, has(message));
}

TEST_CASE("a dialect that the user chooses runs a file whose #lang is refused") {
    CHECK(run({"--dialect", "racket", "a.rkt"}, {{"a.rkt", "#lang htdp/bsl\n(list 1)"}}).out == "'(1)\n");
}

TEST_CASE("where Racket might print something else, a note says so") {
    const auto [text, note] = GENERATE(table<std::string, std::string>({
        {"(hash-keys (hash 1 2 3 4))", "in another order"},
        {"(hash 'a 1 2 3)", "in another order"},
        {"(with-handlers ([exn? exn-message]) (vector-ref #(1) 2))", "words this message differently"},
        {"(curry + 1)", "another name"},
        {"(random-seed 1)", "not Racket's"},
        {"(require sicp) (list 1)", "prints as a mutable one"},
        {"#lang mystery\n1", "does not know #lang mystery"},
    }));
    const Result result = run_racket(text);
    CHECK(result.status == 0);
    CHECK_THAT(result.err, has(note));
}

TEST_CASE("a failed check is reported on standard error, and the file goes on with status 0") {
    const Result result =
        run_racket("(require rackunit)\n(test-case \"sums\" (check-equal? (list 1) 2 \"why\"))\n'next");
    CHECK(result.status == 0);
    CHECK(result.out == "'next\n");
    CHECK_THAT(result.err, has("sums\nFAILURE\nname:       check-equal?\nlocation:   main.rkt:3:19\n"
                               "message:    \"why\"\nactual:     '(1)\nexpected:   2\n"));
}

TEST_CASE("each check can fail") {
    const std::string check =
        GENERATE("(check-eq? (list 1) (list 1))", "(check-eqv? 1 1.0)", "(check-not-equal? 1 1)",
                 "(check-true 1)", "(check-false 1)", "(check-not-false #f)", "(check-pred odd? 2)",
                 "(check-= 1 2 0.5)", "(check > 1 2)", "(check-within '(1) '(2) 0.5)",
                 "(check-exn exn? void)", "(check-exn #rx\"b\" (thunk (error \"a\")))",
                 "(check-not-exn (thunk (car 1)))", "(check-match 1 (list a))", "(test-equal? \"a\" 1 2)",
                 "(define-simple-check (c x) x) (c #f)", "(for-each check-equal? '(1 2) '(1 3))");
    CHECK_THAT(run_racket("(require rackunit) " + check).err, has("FAILURE"));
}

TEST_CASE("an exception that nothing handles has its message and its place") {
    const Result result =
        run_racket("(struct oops exn ())\n(with-handlers ([number? void])\n(raise (oops \"no luck\" 0)))");
    CHECK(result.status == 1);
    CHECK_THAT(result.err, has("main.rkt:4:1: no luck"));
    CHECK(run_racket("(exit #f)").status == 0);
    CHECK(run_racket("(exit 3)").status == 3);
}

TEST_CASE("a procedure with no name prints with the end of its file's path") {
    CHECK(run_racket("(lambda (x) x)").out == "#<procedure:main.rkt:2:0>\n");
    const std::string name = "a-rather-long-name-for-a-file.rkt";
    CHECK(run({name}, modules({{name, "(define-syntax-rule (later e) (delay e))\n (later 1)"}})).out ==
          "#<promise:...name-for-a-file.rkt:3:1>\n");
}

TEST_CASE("a file in DrRacket's editor format runs, and can be required") {
    const std::string code = "#lang racket (provide x) (define x 1) 'ran";
    const std::string classes = R"(2 7 #"wxtext\0" 3 1 22 #"(lib comment-snip.ss)\0" 1 0 1 6 #"wxloc\0" 0 )";
    const std::string styles = R"(0 2 0 9 #"Standard\0" 0 75 5 #"Mono\0" )" + repeated("1.0 -1 ", 14);
    const std::string text = "0 1 3 " + std::to_string(code.size()) + " #\"" + code + "\" 0 ";
    const std::string comment_box = R"(1 13 1 0 0 0 1 0 1 3 4 (7 #"note") 0 0 0 )";
    const std::string saved = "#reader(lib\"read.ss\"\"wxme\")WXME0108 ## \n" + classes + styles +
                              "1 1 0 2 " + text + comment_box + "0";
    const Files files = {{"saved.rkt", saved}, {"main.rkt", "#lang racket\n(require \"saved.rkt\") x"}};
    CHECK(run({"saved.rkt"}, files).out == "'ran\n");
    CHECK_THAT(run({"saved.rkt"}, files).err, has("passes over its 1 comment box"));
    CHECK(run({"main.rkt"}, files).out == "'ran\n1\n");
    CHECK(run({"--lang", "scheme"}, files, ",load saved.rkt\n").out == "'ran\n");
    CHECK_THAT(run({"cut.rkt"}, {{"cut.rkt", saved.substr(0, 90)}}).err, has("Save Definitions As Text"));
}

TEST_CASE("the views follow a Racket program, and quote its data once") {
    const Files files =
        modules({{"main.rkt",
                  "(require \"a.rkt\") (struct p (x) #:transparent)"
                  "(define (f l) (if (empty? l) (p (twice 1)) (f (rest l)))) (module+ main (f '(a)))"},
                 {"a.rkt", "(provide twice) (define (twice x) (* 2 x))"}});
    CHECK_THAT(run({"steps", "main.rkt"}, files).out, has("[(f '(a))]\n"));
    CHECK_THAT(run({"steps", "main.rkt"}, files).out, has("\n(p 2)\n"));
    CHECK_THAT(run({"trace", "main.rkt"}, files).out, has("(f '(a))"));
    CHECK_THAT(run({"compare", "main.rkt"}, files).out, has("the same result under both"));
    CHECK(run({"diagram", "main.rkt"}, files).status == 0);
}

TEST_CASE("Gauche's add-load-path adds a folder to those that load looks in") {
    const Folder folder;
    CHECK(shell(folder,
                "mkdir lib; echo '(print 1 2)' > lib/a.scm; "
                "echo '(add-load-path \"lib\" :relative) (load \"a\")' > main.scm; triglot main.scm")
              .out == "12\n");
}

TEST_CASE("help and completion follow the dialect") {
    CHECK_THAT(run({"--dialect", "racket"}, {}, ",help print\n").out, has("'(1 2)"));
    CHECK_THAT(run({"--dialect", "simply-scheme"}, {}, ",help every\n").out,
               has("A sentence of the results"));
    CHECK_THAT(run_racket("(remove-duplicate '())").err, has("did you mean remove-duplicates?"));
}

}  // namespace
}  // namespace triglot::testing
