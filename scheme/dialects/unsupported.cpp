#include "scheme/dialects/unsupported.hpp"

#include "common/text/lines.hpp"

namespace triglot::scheme {
namespace {

// Each field but the first is a list of words. A collection or a language need only start with one.
struct Part {
    std::string_view description;
    std::string_view names = {};
    std::string_view collections = {};
    std::string_view languages = {};
};

constexpr Part parts[] = {
    {"classes and objects",
     "class class* interface mixin object% new instantiate make-object send send* send/apply is-a? get-field "
     "set-field! define/public define/private define/override super-new",
     "racket/class"},
    {"contracts",
     "define/contract define-struct/contract struct/contract contract-out provide/contract with-contract -> "
     "->* "
     "->i and/c or/c not/c any/c one-of/c listof vectorof flat-contract make-contract",
     "racket/contract"},
    {"units",
     "unit define-unit define-signature compound-unit define-compound-unit define-compound-unit/infer "
     "invoke-unit invoke-unit/infer define-values/invoke-unit define-values/invoke-unit/infer",
     "racket/unit"},
    {"syntax objects, and macros that are not made by syntax-rules",
     "syntax-case syntax-parse syntax-parser define-syntax-class define-simple-macro "
     "define-syntax-parse-rule "
     "syntax quasisyntax with-syntax datum->syntax syntax->datum syntax->list syntax-e begin-for-syntax "
     "define-for-syntax define-syntaxes for-syntax define-syntax-parameter syntax-parameterize "
     "syntax-id-rules define-match-expander expand expand-once",
     "syntax/ racket/syntax racket/stxparam macro-debugger"},
    {"threads",
     "thread thread-wait thread-send thread-receive kill-thread sync make-semaphore semaphore-wait "
     "semaphore-post call-with-semaphore make-channel future touch",
     "racket/future racket/place racket/async-channel"},
    {"regular expressions",
     "regexp-match regexp-match* regexp-match-positions regexp-replace regexp-replace* regexp-split"},
    {"reflection on modules", "module->namespace dynamic-require namespace-require"},
    {"logging", "define-logger make-logger log-debug log-info log-warning log-error", "racket/logging"},
    {"sets", "set seteq mutable-set list->set set->list set-add set-add! set-member? for/set", "racket/set"},
    {"generic interfaces", "define-generics dict-ref dict-set make-struct-type make-struct-type-property",
     "racket/generic racket/dict"},
    {"prompts and continuation marks",
     "call-with-continuation-prompt call-with-composable-continuation abort-current-continuation "
     "with-continuation-mark",
     "racket/control racket/generator"},
    {"windows, images and plots", "",
     "racket/gui racket/draw 2htdp/ htdp/ graphics/ pict plot slideshow images/ teachpack/"},
    {"networking and processes", "tcp-connect tcp-listen subprocess system", "net/ web-server racket/system"},
    {"teaching languages", "check-expect", "lang/ test-engine", "htdp plai deinprogramm"},
    {"EOPL language", "define-datatype cases", "eopl", "eopl"},
    {"typed language", "", "typed/", "typed"},
    {"lazy language", "", "lazy", "lazy"},
    {"documentation language", "", "scribble", "scribble at-exp"},
    {"R6RS libraries", "", "rnrs", "r6rs"},
};

std::optional<std::string_view> part_that_starts(std::string_view text, std::string_view Part::*field) {
    for (const Part& part : parts) {
        for (std::string_view starts = part.*field; !starts.empty();) {
            if (text.starts_with(take_word(starts))) return part.description;
        }
    }
    return std::nullopt;
}

}  // namespace

std::optional<std::string_view> unsupported_name(std::string_view name) {
    for (const Part& part : parts) {
        if (part.names.find(name) != std::string_view::npos && is_among(name, part.names))
            return part.description;
    }
    return std::nullopt;
}

std::optional<std::string_view> unsupported_collection(std::string_view path) {
    return part_that_starts(path, &Part::collections);
}

std::optional<std::string_view> unsupported_language(std::string_view language) {
    return part_that_starts(language, &Part::languages);
}

Error refusal(const std::string& what, std::string_view part, Span span) {
    Error error(ErrorKind::Other,
                what + " is not supported: triglot leaves out Racket's " + std::string(part), span);
    error.code = refusal_code;
    return error;
}

}  // namespace triglot::scheme
