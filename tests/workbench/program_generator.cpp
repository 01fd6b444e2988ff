#include "tests/workbench/program_generator.hpp"

#include <random>
#include <span>
#include <string_view>
#include <vector>

namespace triglot::testing {
namespace {

// A capital letter after a dollar sign is replaced by one of its rule's choices. Once the nesting
// is deep enough, only the first `simple` choices are used.
struct Rule {
    char name;
    std::size_t simple;
    std::span<const std::string_view> choices;
};

class Grammar {
public:
    Grammar(std::span<const Rule> rules, std::uint64_t seed)
        : rules_(rules.begin(), rules.end()), random_(seed) {}

    void add(const Rule& rule) { rules_.push_back(rule); }

    std::vector<std::string> files(std::string_view first, std::string_view each_other) {
        constexpr int depth = 4;
        constexpr std::size_t count = 4;
        std::vector<std::string> texts = {expand(first, depth)};
        while (texts.size() < count) texts.push_back(expand(each_other, depth));
        return texts;
    }

private:
    std::string expand(std::string_view pattern, int depth) {
        std::string text;
        for (std::size_t at = 0; at < pattern.size(); ++at) {
            if (pattern[at] != '$') {
                text += pattern[at];
                continue;
            }
            const char name = pattern[++at];
            for (const Rule& rule : rules_) {
                if (rule.name != name) continue;
                const std::size_t count =
                    depth <= 0 || random_() % 8 == 0 ? rule.simple : rule.choices.size();
                text += expand(rule.choices[random_() % count], depth - 1);
            }
        }
        return text;
    }

    std::vector<Rule> rules_;
    std::mt19937_64 random_;
};

constexpr std::string_view variables[] = {"a", "b", "c"};
constexpr std::string_view procedures[] = {"f", "g", "h"};
constexpr std::string_view digits[] = {"0", "1", "2", "3", "7"};

constexpr std::string_view scheme_expressions[] = {
    "$V",
    "$V",
    "$N",
    "$V",
    "(+ $E $E)",
    "(- $E $N)",
    "(+ $N $E $E)",
    "(quotient $E 2)",
    "(abs $E)",
    "(max $E $E $E)",
    "(modulo (* $E 2305843009213693951) 1000)",
    "(exact (floor (* 0.5 $E)))",
    "(if $T $E $E)",
    "(or (and $T $E) $E)",
    "(case $E ((0 1) $E) ((2) $E) (else $E))",
    "($P $E)",
    "($P $E)",
    "(two $E $E)",
    "(many $E $E $E $E)",
    "(apply $P (list $E))",
    "(let (($V $E)) $E)",
    "(let ((a $E) (c $V)) $E)",
    "(let* (($V $E) ($V $E)) $E)",
    "(let (($P $L)) $K(list f g h) $E)",
    "($L $E)",
    "((pass $L) $E)",
    "(begin (set! $V $E) $E)",
    "(begin (note $E) $E)",
    "(let () (define (f a) (if (spent?) a (g $E))) (define (g b) (if (spent?) b (f $E))) $K(list f g) $E)",
    "(let () (define (h c) (if (spent?) c $E)) (define b $N) (define a (h b)) $K(list h) $E)",
    "(let loop ((a $E) (b $E)) $K(list loop) (if (or (spent?) $T) $E (loop $E $E)))",
    "(let loop ((b $E) (c $V)) (if (or (spent?) $T) $E (+ 1 (loop c b))))",
    "$D",
    "(car (map $L (list $E $E)))",
    "(force (delay $E))",
    "(vector-ref (vector $E $E) 1)",
    "(call/cc (lambda (k) (+ $E (if $T (k $E) $E))))",
    "(call/cc (lambda (k) (set! saved k) $E))",
    // The fuel is checked last, or a continuation taken in the test could be re-entered for ever.
    "(if (and saved $T (not (spent?))) ((pass saved) $E) $E)",
    "(guard (e ((number? e) (+ e $E))) (if $T (raise $E) $E))",
    "(with-exception-handler $L (lambda () (+ $E (raise-continuable $E))))",
    "(dynamic-wind (lambda () (note $V)) (lambda () $E) (lambda () (note $V)))",
    "(parameterize ((setting $E)) (+ (setting) $E))",
    "(setting)",
    "(call-with-values (lambda () (values $E $E)) (lambda (a b) $E))",
    "(let ((abs $L)) $E)",
    "(swapping $V $V $E)",
    "(wide $V $E $E)",
    "(inserting $E)",
    "$M",
    "$C",
    "(if $T $E $X)",
    "$S",
    "$S",
    "$S",
};
// A local macro names a variable that is bound again where the macro is used.
constexpr std::string_view scheme_local_macros[] = {
    "(let ((a $E)) (define-syntax get (syntax-rules () ((_) a))) (let (($V $E)) (+ (get) $E)))",
    "(let ((b $E)) (define-syntax put (syntax-rules () ((_ e) (set! b e)))) (+ (let (($V $N)) (put $E) b) "
    "b))",
    "((lambda (c) (define-syntax get (er-macro-transformer (lambda (form rename same?) (rename 'c))))"
    " ((lambda ($V) (+ (get) $E)) $N)) $E)",
};
// A definition's continuation is entered again, and a closure or a continuation from before looks at it.
// The rest jump into and out of a recursion that is deep enough for the binding stack to abridge it.
constexpr std::string_view scheme_jumps[] = {
    ("(let ((again #f) (peek #f)) (define a (call/cc (lambda (k) (set! again k) $E))) (define b (+ a 1))"
     " (if (not peek) (set! peek (lambda () $V)))"
     " (if (and $T (not (spent?))) (again (+ a 1)) (+ (peek) $E)))"),
    ("(let ((again #f) (back #f)) (define c (call/cc (lambda (k) (set! again k) $N)))"
     " (call/cc (lambda (k) (if (not back) (set! back k)))) (note c)"
     " (cond ((spent?) c) ((< c 3) (again (+ c 2))) ($T (back #f)) (else $E)))"),
    "(deep 40 (lambda () $E))",
    "(deep 40 (lambda () (call/cc (lambda (k) (set! saved k) $E))))",
    "(call/cc (lambda (k) (let (($V $E)) (within-continuation k (lambda () $E)))))",
};
constexpr std::string_view scheme_mistakes[] = {
    "(car $V)", "nowhere",       "(error \"no:\" $V)",       "($V $E)",
    "(two $E)", "(raise 'oops)", "(vector-ref (vector) $E)",
};

// One of these serves as $S for a whole program. A file that mentions `mu` or `the-environment` keeps its
// frames, so if every program could, few would run in the fast form.
constexpr std::string_view scheme_plain[] = {"$V", "($P $E)"};
constexpr std::string_view scheme_eval[] = {
    "$V",
    "(eval '$E system-global-environment)",
    "(begin (eval '(define $V $N) system-global-environment) $E)",
    "((eval '$L system-global-environment) $E)",
};
constexpr std::string_view scheme_frames[] = {
    "$V",
    "((mu ($V) $E) $E)",
    "(let (($P (mu ($V) (if (spent?) $V $E)))) $E)",
    "((pass (mu () $E)))",
    "(let (($V $E)) (eval '$E (the-environment)))",
    "(let (($V $E)) (eval '(define $V $N) (the-environment)) $E)",
};
constexpr std::string_view scheme_amb[] = {
    "$V",
    "(amb $E $E)",
    "(let (($V (amb $N $N $N))) (if (and $T (not (spent?))) (amb) $E))",
    "(if-fail (if (and $T (not (spent?))) (amb) $E) $E)",
};
constexpr std::span<const std::string_view> scheme_specialities[] = {scheme_plain, scheme_eval, scheme_frames,
                                                                     scheme_amb};

constexpr std::string_view scheme_tests[] = {
    "(< $V $N)",   "(= $V $V)",  "(>= $E $E)", "(not (> $N $E))", "(zero? $E)",         "(odd? $E)",
    "(and $T $T)", "(or $T $T)", "(not $T)",   "(eqv? $E $N)",    "(let (($V $E)) $T)",
};
constexpr std::string_view scheme_lambdas[] = {"(lambda ($V) (if (spent?) $V $E))"};
constexpr std::string_view scheme_forms[] = {
    "(try $E)\n",
    "(try $E)\n",
    "(try $E)\n",
    "(try $E)\n",
    "(try $E)\n",
    "(define ($P $V) (if (spent?) $V $E))\n",
    "(define (quotient a b) (- a b))\n",
    "(set! zero? even?)\n",
    "(define (not x) (if x #f 'yes))\n",
};
constexpr Rule scheme_rules[] = {
    {'V', 3, variables},          {'P', 3, procedures},      {'N', 5, digits},
    {'E', 4, scheme_expressions}, {'T', 2, scheme_tests},    {'L', 1, scheme_lambdas},
    {'F', 1, scheme_forms},       {'X', 3, scheme_mistakes}, {'M', 3, scheme_local_macros},
    {'C', 5, scheme_jumps},
};

// So does one of these, as $K. A local procedure whose name is used as a value stays a real procedure,
// and "#;" makes a comment of that use.
constexpr std::string_view loop_as_jump[] = {"#;"};
constexpr std::string_view loop_as_call[] = {""};
// And as $D, since a `do` loop has no name to use.
constexpr std::string_view do_loop[] = {"(do ((i 0 (+ i 1)) ($V $E $E)) ((= i 2) $E) (note $E))"};
constexpr std::string_view no_do_loop[] = {"($P $E)"};

// Going back to a choice of `amb` undoes assignments, so the fuel is spent with permanent-set!.
constexpr std::string_view scheme_program = R"(
(define fuel 0) (define saved #f) (define setting (make-parameter 5))
(define a 1) (define b 2) (define c 3)
(define (spent?) (permanent-set! fuel (- fuel 1)) (< fuel 0))
(define (note x) (display x) (display " "))
(define (pass p) p)
(define (deep c then) (if (= c 0) (then) (+ (deep (- c 1) then) c)))
(define-syntax swapping (syntax-rules () ((_ x y e) (let ((a x)) (set! x y) (set! y a) e))))
(define-syntax inserting (syntax-rules () ((_ e) (let ((b a)) (+ b c e)))))
(define-syntax try
  (syntax-rules ()
    ((_ e) (begin (permanent-set! fuel 25) (set! saved #f)
                  (note (guard (problem (#t 'failed)) e)) (note (list a b c)) (newline)))))
(define-syntax ten (syntax-rules () ((_ v e) (+ v v v 1 2 3 (length (list v v v (cons v v) e))))))
(define-syntax wide (syntax-rules () ((_ v x y) (+ x (ten v (ten v (ten v (ten v (ten v (note y))))))))))
(define (two a b) (if (spent?) b $E))
(define (many a . more) (if (spent?) (length more) $E))
(define (f a) (if (spent?) a $E))
(define (g b) (if (spent?) b $E))
(define (h c) (if (spent?) c $E))
$F$F$F$F$F$F(try $E))";
constexpr std::string_view scheme_unguarded = R"(
(permanent-set! fuel 25) (set! saved #f)
(define (h c) (if (spent?) c (if $T $E $X)))
(note $E)
(note (h $E))
)";

constexpr std::string_view logo_expressions[] = {
    ":$V",
    ":$V",
    "$N",
    "(thing \"$V)",
    "($E + $E)",
    "($E - $N)",
    "(remainder $E * 3 10)",
    "($P $E)",
    "($P $E)",
    "(optional $E)",
    "(optional $E $E)",
    "(ifelse $T [$E] [$E])",
    "(run [$E])",
    "(runner [$E])",
    "(first map [? + $E] (list $E $E))",
    "(invoke [[$V] $E] $E)",
    "(reduce [?1 - ?2] (list $E $E))",
    "(catch \"out [(throw \"out $E)])",
    "repcount",
    "(ifelse $T [$E] [$X])",
};
constexpr std::string_view logo_mistakes[] = {":nowhere", "(first [])", "(nothing $E)", "(act $E)",
                                              "($E + \"word)"};
constexpr std::string_view logo_tests[] = {":$V < $N", ":$V = :$V",   "$E > $E",
                                           "(not $T)", "(and $T $T)", "(namep \"d)"};
constexpr std::string_view logo_statements[] = {
    "note :$V",
    "make \"$V $N",
    "note $E",
    "make \"$V $E",
    "make first [$V] $E",
    "localmake \"$V $E",
    "localmake \"d $E",
    "run [localmake \"$V $E]",
    "if $T [$S $S]",
    "repeat 2 [$S]",
    "for [$V 1 2 1] [note $E]",
    "foreach [1 2] [$S]",
    "doer [$S]",
    "act $E",
    "test $T iftrue [$S]",
    "catch \"error [$S note :d]",
    "catch \"out [$S if $T [throw \"out] $S]",
};
constexpr std::string_view logo_endings[] = {
    "output $E",
    "output $P $E",
    "if $T [output $E]\noutput $E",
    "run [output $P $E]",
    "repeat 2 [$S output $E]",
    "foreach [1] [output $E]",
    "output runner [$E]",
    "tag \"again\n$S\nif (and $T not spent) [goto \"again]\noutput $E",
    "repeat 2 [if $T [goto \"done] $S]\n$S\ntag \"done\noutput $E",
    "if $T [output $E]\n$P $E",
    "if $T [output $E]\nact $E",
};
constexpr std::string_view logo_forms[] = {
    "make \"fuel 25 catch \"error [$S note $E] (show :a :b :c emptyp error)\n"};
constexpr Rule logo_rules[] = {
    {'V', 3, variables},        {'P', 3, procedures}, {'N', 5, digits},
    {'E', 4, logo_expressions}, {'T', 2, logo_tests}, {'S', 2, logo_statements},
    {'R', 2, logo_endings},     {'F', 1, logo_forms}, {'X', 2, logo_mistakes},
};

constexpr std::string_view logo_program = R"(
make "a 1 make "b 2 make "c 3
to spent
make "fuel :fuel - 1
output :fuel < 0
end
to note :x
(type :x "| |)
end
to runner :code
output run :code
end
to doer :code
run :code
end
to optional :a [:b :a + 1]
if spent [output :b]
$R
end
to act :$V
if spent [stop]
$S
$S
end
to f :a
if spent [output :a]
$S
$R
end
to g :b
if spent [output :b]
$R
end
to h :c
if spent [output :c]
$S $S
$R
end
$F$F$F$F$F)";
constexpr std::string_view logo_unguarded = "make \"fuel 25\n$S\nnote f $E\nnote h $E\n";

}  // namespace

Program generate_scheme(std::uint64_t seed) {
    Grammar grammar(scheme_rules, seed);
    grammar.add({'S', 1, scheme_specialities[seed % std::size(scheme_specialities)]});
    const bool has_jumps = seed % 3 == 0;
    grammar.add({'K', 1, has_jumps ? loop_as_jump : loop_as_call});
    grammar.add({'D', 1, has_jumps ? do_loop : no_do_loop});
    return {grammar.files(scheme_program, scheme_unguarded), has_jumps};
}

Program generate_logo(std::uint64_t seed) {
    return {Grammar(logo_rules, seed).files(logo_program, logo_unguarded)};
}

}  // namespace triglot::testing
