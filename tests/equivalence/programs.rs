//! Pairs of programs that differ in a few places. Some of the changes keep the meaning, and some only seem to.

use rand::prelude::*;

/// Two ways to write something. A, B and C stand for any expression, F for an operator, and V for a variable in scope.
/// `a` and `b` are new names, which `A:a` may use.
const CHANGES: &[[&str; 2]] = &[
    // Arities and order
    ["(F A B)", "((F A) B)"],
    ["(F A B)", "(let* ([a A] [b B]) (F a b))"],
    ["(F A B)", "(let* ([b B] [a A]) (F a b))"],
    ["(F A B)", "(let* ([a (F A)] [b B]) (a b))"],
    ["(F)", "(F (void))"],
    ["(lambda (a b) A:a)", "(lambda (a) (lambda (b) A:a))"],
    ["(lambda () A)", "(lambda (a) A)"],
    ["((lambda (a b) A:a) B C)", "(let ([a B] [b C]) A:a)"],
    ["(let ([b (lambda (a b) A:a)]) (b B C V))", "(let ([a B] [b C]) (A:a V))"],
    ["(let ([b (lambda (a) (lambda (b) A:a))]) (b B C))", "(let ([a B] [b C]) A:a)"],
    ["(let ([b (lambda (a b) A:a)]) (begin (b V) B))", "B"],
    ["(+ A B C)", "(+ (+ A B) C)"],
    ["(lambda (a b) (+ a b))", "+"],
    ["(lambda (a b) (cons a b))", "cons"],
    ["(lambda (a) (lambda (b) (cons a b)))", "cons"],
    // η, and tests on procedures
    ["(lambda (a) (V a))", "V"],
    ["(lambda (a b) (V a b))", "V"],
    ["(lambda (a) (add1 a))", "add1"],
    ["(lambda (a) ((lambda (b) A) a))", "(lambda (b) A)"],
    ["(if (lambda (a) (V a)) A B)", "(if V A B)"],
    ["(if (lambda (a b) C) A B)", "A"],
    ["(procedure? (lambda (a b) A))", "#f"],
    ["(procedure? (lambda (a) (V a)))", "(procedure? V)"],
    ["(pair? (lambda () A))", "#f"],
    ["(let ([a (lambda (b) V)]) (eq? a a))", "(eq? (lambda (b) V) (lambda (b) V))"],
    ["(let ([a (cons V V)]) (eq? a a))", "(eq? (cons V V) (cons V V))"],
    ["(let ([a (lambda () V)]) (equal? a a))", "(equal? (lambda () V) (lambda () V))"],
    ["(eq? (string-append \"a\" \"b\") \"ab\")", "#t"],
    // Conditionals
    ["(F (if A B C))", "(if A (F B) (F C))"],
    ["(+ 1 (if A B C))", "(if A (+ 1 B) (+ 1 C))"],
    ["(cons C (if A B V))", "(if A (cons C B) (cons C V))"],
    ["(let ([a (if A B V)]) C:a)", "(if A (let ([a B]) C:a) (let ([a V]) C:a))"],
    ["(if (not A) B C)", "(if A C B)"],
    ["(if (and A V) B C)", "(if A (if V B C) C)"],
    // Resets
    ["(reset (add1 A))", "(add1 (reset A))"],
    ["(reset (add1 V))", "(add1 V)"],
    ["(reset (F V))", "(F V)"],
    ["(reset (let ([a (car V)]) A:a))", "(let ([a (car V)]) (reset A:a))"],
    ["(reset (let ([a B]) A:a))", "(let ([a B]) (reset A:a))"],
    ["(reset (if V A B))", "(if V (reset A) (reset B))"],
    ["(reset (add1 (shift a (a (a V)))))", "(add1 (add1 V))"],
    ["(shift a (a A))", "A"],
    ["(reset (cons V (shift a A)))", "(reset A)"],
    // What is dropped or repeated
    ["(begin A B)", "B"],
    ["(let ([a A]) (cons a a))", "(cons A A)"],
    ["(let ([a A]) a)", "A"],
    ["(car (cons A B))", "(let ([a A]) B a)"],
    ["(cons (car V) (cdr V))", "V"],
    // The library's checks
    ["(say A)", "(g (list (abs -1) A))"],
    ["(say A)", "(f (list 1 A))"],
    ["(procedure? A)", "(is-function A)"],
    ["(first V)", "(car V)"],
    ["(+ A)", "A"],
    ["(max V)", "V"],
    ["(append V '())", "V"],
    ["(length (list V V))", "2"],
    ["(map F (list V))", "(list (F V))"],
    ["(string=? V \"a\")", "(equal? V \"a\")"],
    ["(let ([a V]) (set! a A) a)", "(let ([b V]) (set! b A) b)"],
    ["(let ([a V]) (cons a (begin (set! a 1) a)))", "(let ([a V]) (set! a 1) (cons a a))"],
];

/// What both programs have alike.
const FORMS: &[&str] = &[
    "(F A)",
    "(F A B)",
    "(F)",
    "(+ A B)",
    "(cons A B)",
    "(car A)",
    "(null? A)",
    "(if A B C)",
    "(let ([a A]) B:a)",
    "(lambda (a) A:a)",
    "(lambda (a b) A:a)",
    "(reset A)",
    "(shift a A:a)",
    "(begin A B)",
    "(list A B)",
    "(let b ([a 2] [c A]) (if (zero? a) c (b (sub1 a) (F c))))",
];

struct Generator<'a, R> {
    random: &'a mut R,
    scope: Vec<String>,
    names: usize,
    /// How many changes are still to be made.
    changes: usize,
}

impl<R: Rng> Generator<'_, R> {
    fn variable(&mut self) -> String {
        self.scope.choose(self.random).unwrap().clone()
    }

    fn expression(&mut self, depth: u32) -> [String; 2] {
        let forms = match self.random.random_range(0..4) {
            _ if depth == 0 => [*["V", "V", "V", "1", "0", "#f", "(F V)"].choose(self.random).unwrap(); 2],
            choice if self.changes > 0 && (choice < 2 || depth == 1) => {
                self.changes -= 1;
                *CHANGES.choose(self.random).unwrap()
            }
            _ => [*FORMS.choose(self.random).unwrap(); 2],
        };
        self.names += 1;
        let fresh = ["a", "b", "c"].map(|name| format!("{name}{}", self.names));
        let variable = self.variable();
        let mut parts = vec![("V", [variable.clone(), variable])];
        parts.push(("F", [["f", "g"].choose(self.random).unwrap(); 2].map(|name| name.to_string())));
        parts.extend(["a", "b", "c"].into_iter().zip(fresh.clone().map(|name| [name.clone(), name])));
        for hole in ["A", "B", "C", "A:a", "B:a", "C:a"]
            .into_iter()
            .filter(|hole| forms.iter().any(|form| words(form).any(|word| word == *hole)))
        {
            let outside = self.scope.len();
            self.scope.extend(hole.ends_with(":a").then(|| fresh[0].clone()));
            let less = self.random.random_range(0..depth);
            parts.push((hole, self.expression(less)));
            self.scope.truncate(outside);
        }
        [0, 1].map(|side| {
            let filled = |word| {
                parts.iter().find(|(hole, _)| *hole == word).map_or(word, |(_, texts)| texts[side].as_str())
            };
            words(forms[side]).map(filled).collect()
        })
    }
}

/// The atoms of a text, and all that stands between them.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_gap = |character| "()[] ".contains(character);
    text.split_inclusive(is_gap)
        .flat_map(move |piece| <[_; 2]>::from(piece.split_at(piece.trim_end_matches(is_gap).len())))
}

pub fn near_equal(random: &mut impl Rng) -> [String; 2] {
    let (scope, changes) =
        (["f", "g", "x", "y"].map(String::from).into(), 1 + usize::from(random.random_ratio(1, 4)));
    let depth = random.random_range(1..5);
    Generator { random, scope, names: 0, changes }
        .expression(depth)
        .map(|body| format!("(define (is-function a) (procedure? a)) (lambda (f g x y) (define (say a) (g (list 1 a))) {body})"))
}
