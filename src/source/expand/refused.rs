//! The names of Racket and Scheme that the language lacks, so that they are refused by name.

use std::sync::LazyLock;

use hashbrown::HashMap;

/// Why a name is refused, and what its operands are.
#[derive(Clone, Copy)]
pub struct Refusal {
    pub reason: &'static str,
    /// Its operands are not all expressions.
    pub is_syntax: bool,
}

const MUTATION: &str = "mutation is not supported";
const MACROS: &str = "macros are not supported";
const CONTROL: &str = "the only control operators are `shift` and `reset`";
const OUTPUT: &str = "output is not supported inside an expression";
const PORTS: &str =
    "input, and output other than `display`, `displayln`, `write` and `print`, are not supported";
const CHECKS: &str = "checks are supported only at the top level";
const OTHER_CHECKS: &str = "this kind of check is not supported";
const FLOATS: &str = "floats and fractions are not supported";
const VALUES: &str = "multiple values are not supported";
const DATA: &str = "the only data are integers, booleans, strings, symbols and pairs";
const PROCEDURES: &str = "the calculus cannot inspect a procedure";
const TOP_LEVEL: &str = "this form belongs at the top level";
const OUTSIDE: &str = "it is not part of the input language";

const FUNCTIONS: &[(&str, &str)] = &[
    (
        MUTATION,
        "set-car! set-cdr! set-mcar! set-mcdr! mcons mcar mcdr box unbox set-box! vector-set! vector-fill! \
         string-set! hash-set! hash-remove! hash-update! hash-ref! make-hash make-hasheq hashtable-set! \
         hash-table-set! hash-table-put! make-hash-table append! reverse! sort! list-set! make-parameter \
         make-fluid fluid-ref fluid-set! gensym force random",
    ),
    (
        CONTROL,
        "call/cc call-with-current-continuation call/ec call-with-escape-continuation call/comp call/prompt \
         call-with-composable-continuation call-with-continuation-prompt abort-current-continuation abort \
         abort/cc fcontrol spawn splitter new-prompt make-continuation-prompt-tag default-continuation-prompt-tag \
         call-with-prompt abort-to-prompt make-prompt-tag call/pc shift* reset* dynamic-wind raise raise-continuable \
         with-exception-handler raise-user-error raise-argument-error throw catch exit thread \
         current-continuation-marks continuation-mark-set->list call-with-continuation-barrier",
    ),
    (
        OUTPUT,
        "display displayln write writeln print println newline pretty-print pretty-write pretty-display",
    ),
    (
        PORTS,
        "printf eprintf fprintf write-string write-char write-line read read-line read-char flush-output \
         current-output-port current-error-port current-input-port open-input-string open-output-string \
         get-output-string with-output-to-string call-with-output-string load eof-object eof-object? eof",
    ),
    (
        FLOATS,
        "sqrt exp log sin cos tan asin acos atan pi exact->inexact inexact->exact exact inexact floor ceiling \
         round truncate numerator denominator real? rational? exact? inexact?",
    ),
    (VALUES, "call-with-values partition split-at quotient/remainder"),
    (
        DATA,
        "vector make-vector build-vector vector-ref vector-length vector? vector-map vector-for-each list->vector \
         vector->list hash hasheq hash-ref hash-set hash-has-key? hash-keys make-immutable-hash string string-ref \
         string->list list->string make-string char? char=? char->integer integer->char char-upcase \
         stream-first stream-rest stream-car stream-cdr stream-empty? stream->list empty-stream in-range in-list \
         in-naturals bytes",
    ),
    (PROCEDURES, "procedure? procedure-arity continuation? object-name"),
    (MACROS, "syntax->datum datum->syntax eval"),
    (
        OUTSIDE,
        "apply format ~a ~s ~v sort curry curryr const negate substring string->symbol string->number string-join \
         string-split string-upcase string-downcase string<? string>? symbol=? symbol<? symbol-append boolean=? \
         remove* remq remove-duplicates delete delete-duplicates filter-map reduce any every find exists for-all \
         assf memf index-of list-index last-pair list-copy list-set take-right drop-right takef dropf append* \
         concatenate argmin argmax add-between permutations combinations cartesian-product shuffle sixth seventh \
         eighth ninth tenth inclusive-range arithmetic-shift bitwise-and bitwise-ior bitwise-xor integer-sqrt \
         natural? exact-nonnegative-integer? exact-positive-integer? xor exn? exn:fail? exn-message \
         current-seconds current-milliseconds current-inexact-milliseconds",
    ),
];

const SYNTAX: &[(&str, &str)] = &[
    (
        MUTATION,
        "set! set!-values fluid-let parameterize parameterize* with-fluids push! pop! inc! dec! delay lazy",
    ),
    (
        MACROS,
        "define-syntax define-syntax-rule define-syntaxes define-macro define-simple-macro define-syntax-parser \
         define-syntax-parse-rule defmacro let-syntax letrec-syntax syntax-rules syntax-case syntax-parse syntax \
         quasisyntax with-syntax begin-for-syntax define-for-syntax",
    ),
    (
        CONTROL,
        "let/cc let/ec let/pc control prompt control0 prompt0 shift0 reset0 control-at prompt-at shift-at reset-at \
         control0-at prompt0-at shift0-at reset0-at % set cupto with-handlers with-handlers* guard \
         handle-exceptions condition-case unwind-protect with-continuation-mark generator",
    ),
    (VALUES, "define-values let-values let*-values letrec-values receive"),
    (
        DATA,
        "struct define-struct define-record-type define-record define-class stream-cons cons-stream stream",
    ),
    (
        CHECKS,
        "check-equal? check-eqv? check-eq? check-true check-false check-not-false check-expect test-equal test-eqv \
         test-eq test-assert test-case test-group test-begin test-end test* pass-if pass-if-equal",
    ),
    (
        OTHER_CHECKS,
        "check-exn check-not-exn check-pred check-not-equal? check-match check-= test-error test-suite",
    ),
    (TOP_LEVEL, "require provide import use-modules module module+ module*"),
    (
        OUTSIDE,
        "match match* match-lambda match-let match-define define/match define/contract case-lambda do for for* \
         for/list for*/list for/fold for*/fold for/sum for/product for/and for/or for/first for/last for/vector \
         for/hash define* lambda* cut cute and-let* let1 dolist dotimes while time cond-expand include class \
         library define-library",
    ),
];

static BY_NAME: LazyLock<HashMap<&str, Refusal>> = LazyLock::new(|| {
    let mut refusals = HashMap::new();
    for (table, is_syntax) in [(FUNCTIONS, false), (SYNTAX, true)] {
        for &(reason, names) in table {
            refusals.extend(names.split_whitespace().map(|name| (name, Refusal { reason, is_syntax })));
        }
    }
    refusals
});

pub fn refusal(name: &str) -> Option<Refusal> {
    BY_NAME.get(name).copied()
}

impl Refusal {
    pub fn defines_macro(self) -> bool {
        self.reason == MACROS
    }
}
