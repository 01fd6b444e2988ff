// Fails the Nth allocation of a small program, for each N. Wherever that falls, the session must keep
// its definitions, and must give the right answer when the program is entered again.
#include "common/host/memory_host.hpp"
#include "tests/session/failing_new.hpp"
#include "tests/support/catch.hpp"
#include "workbench/session/session.hpp"

namespace triglot::testing {
namespace {

using Lasts = AllocationFailure::Lasts;
using workbench::Outcome;
using workbench::RunOptions;
using workbench::Session;

struct Example {
    std::string language;
    std::string earlier;  // An entry that defines something which the program uses.
    std::string program;
    std::string output;
};

const std::string scheme_earlier = "(define (twice x) (* 2 x))";
const std::string logo_earlier = "to twice :x\noutput 2 * :x\nend";

const std::vector<Example> examples = {
    {"calc", "1", "add(1, mul(99999999999, 99999999999))", "9999999999800000000002\n"},
    {"calc", "1", "div(sub(10, 3), 2)", "3.5\n"},
    {"scheme", scheme_earlier,
     "(let loop ((n 3) (all '())) (if (= n 0) all (loop (- n 1) (cons (twice n) all))))", "(2 4 6)\n"},
    {"scheme", scheme_earlier, "(define (f x) (list x \"a\" #\\b 1/3)) (f (twice 2))",
     "f\n(4 \"a\" #\\b 1/3)\n"},
    {"scheme", scheme_earlier,
     "(let-syntax ((m (syntax-rules () ((_ a ...) (list (twice a) ...))))) (m 1 2))", "(2 4)\n"},
    {"scheme", scheme_earlier,
     "(+ 1 (call/cc (lambda (k) (dynamic-wind list (lambda () (k (twice 2))) list))))", "5\n"},
    {"scheme", scheme_earlier,
     "(let ((t (make-equal-hash-table))) (hash-table-set! t \"k\" (twice 1)) (gc-flip) "
     "(eval (list '+ 1 (hash-table-ref/default t \"k\" 0))))",
     "3\n"},
    {"logo", logo_earlier, "make \"all [] repeat 3 [make \"all fput twice repcount :all] show :all",
     "[6 4 2]\n"},
    {"logo", logo_earlier, "define \"f [[n] [local \"m] [make \"m twice :n] [fd :m rt 90]] home f 5 show pos",
     "[0 10]\n"},
    {"logo", logo_earlier, "pprop \"a \"b twice 2 catch \"error [fd \"x] show run [word gprop \"a \"b \"c]",
     "4c\n"},
};

// Each of these compiles a part of its language's library, and so allocates some thousands of times.
const std::vector<Example> long_examples = {
    {"scheme", scheme_earlier, "(guard (e ((number? e) (map twice (list e)))) (raise 2))", "(4)\n"},
    {"scheme", scheme_earlier,
     "(define-library (a) (import (scheme base)) (export b) (begin (define b 2))) (import (a)) (twice b)",
     "4\n"},
    {"scheme", scheme_earlier,
     "(define-record-type p (make-p x) p? (x p-x)) (define-macro (m a) `(twice ,a)) (m (p-x (make-p 2)))",
     "p\nm\n4\n"},
    {"scheme", scheme_earlier,
     "(let ((p (open-input-string \"(1 2)\"))) (with-output-to-file \"f\" (lambda () (write (read p)))) "
     "(call-with-input-file \"f\" read))",
     "(1 2)\n"},
    {"logo", logo_earlier, "show map [twice ?] filter [? > 1] [1 2 3]", "[4 6]\n"},
    {"logo", logo_earlier,
     "cs filled \"red [repeat 4 [fd twice 5 rt 90]] label \"a arc 90 5 for [i 1 2] [type :i] print \"",
     "12\n"},
    {"logo", logo_earlier,
     "make \"a array 2 setitem 1 :a (list array 1) openwrite \"f setwrite \"f print 1 closeall show :a",
     "{[{[]}] []}\n"},
};

struct Way {
    const char* name;
    void (*choose)(RunOptions&);
};

const std::vector<Way> ways = {
    {"fast", [](RunOptions&) {}},
    {"framed", [](RunOptions& options) { options.frames = true; }},
    {"textbook", [](RunOptions& options) { options.textbook_engine = true; }},
    {"lexical", [](RunOptions& options) { options.policy = &lexical_scope; }},
    {"dynamic", [](RunOptions& options) { options.policy = &dynamic_scope; }},
};

// Returns false if the program made too few allocations to meet the failure.
bool survives_failure(const Example& example, const RunOptions& options, std::size_t successes, Lasts lasts) {
    MemoryHost host;
    Session session(options, host);
    const workbench::SourceText program{"program", example.program + "\n", Origin::Prompt};
    REQUIRE(session.evaluate({"earlier", example.earlier + "\n", Origin::Prompt}).status == 0);

    Outcome outcome;
    try {
        const AllocationFailure failure(successes, lasts);
        outcome = session.evaluate(program);
        if (!failure.has_happened()) return false;
    } catch (const std::bad_alloc&) {
        REQUIRE(lasts == Lasts::ToTheEnd);  // Then there is no room even for the error.
    }
    INFO("after " << successes << " allocations: " << (outcome.error ? outcome.error->message : ""));
    if (outcome.error) REQUIRE(outcome.error->kind == ErrorKind::MemoryLimit);

    const Outcome again = session.evaluate(program);
    INFO("and then: " << (again.error ? again.error->message : host.output()));
    REQUIRE(again.status == 0);
    REQUIRE(host.output().ends_with(example.output));
    return true;
}

void fail_each_allocation(const Example& example, const Way& way, Lasts lasts) {
    INFO(way.name << ": " << example.program);
    RunOptions options{.language = &workbench::built_in_languages().named(example.language)};
    way.choose(options);
    std::size_t successes = 0;
    while (survives_failure(example, options, successes, lasts)) ++successes;
    CHECK(successes > 10);
}

}  // namespace

TEST_CASE("the session outlives the failure of any one allocation") {
    const Example& example = GENERATE(from_range(examples));
    const Way& way = GENERATE(from_range(ways));
    fail_each_allocation(example, way, Lasts::Once);
}

TEST_CASE("the session outlives the failure of all the allocations from any one on") {
    fail_each_allocation(GENERATE(from_range(examples)), ways[0], Lasts::ToTheEnd);
}

TEST_CASE("the session outlives a failed allocation while it loads its library", "[.long]") {
    const Lasts lasts = GENERATE(Lasts::Once, Lasts::ToTheEnd);
    fail_each_allocation(GENERATE(from_range(long_examples)), ways[0], lasts);
}

}  // namespace triglot::testing
