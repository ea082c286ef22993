//! Writes a certificate as a stream: shared terms once, nesting shallow, and the seal last.

use super::seal::Seal;
use super::spell::{Tokens, spell};
use super::{Item, Proof, VERSION};
use crate::kernel::{Evidence, Literal, Shape, Step, Store, Term};
use std::io::{self, Write};

/// A term gets a name rather than nest deeper than this.
const DEEPEST: u8 = 12;
/// A shared term of fewer nodes is shorter to repeat than to name.
const SMALLEST_NAMED: u32 = 4;
/// A literal of more bytes always gets a name.
const LONGEST_REPEATED: usize = 24;

pub fn write(store: &Store, items: &[Item], output: impl Write) -> io::Result<()> {
    let mut names = Names::new(store, items);
    let mut page = Page { output, text: Vec::new(), seal: Seal::default(), fresh_line: true };
    page.open("certificate");
    page.atom(VERSION);
    for item in items {
        for &term in terms_of(item) {
            names.define_parts(&mut page, term)?;
        }
        page.line(1)?;
        match item {
            Item::Program { file, term } => {
                page.open("program");
                page.quoted(&file.replace(char::is_control, "?"));
                names.mention(&mut page, *term);
            }
            Item::Definition(name) => {
                page.open("note");
                page.atom("definition");
                page.quoted(&name.replace(char::is_control, "?"));
            }
            Item::Claim(proof) => claim(&mut page, &names, proof)?,
        }
        page.close();
    }
    page.line(1)?;
    page.open("seal");
    page.quoted(&page.seal.digest());
    page.text.extend(b"))\n");
    page.output.write_all(&page.text)?;
    page.output.flush()
}

fn terms_of(item: &Item) -> &[Term] {
    match item {
        Item::Program { term, .. } => std::slice::from_ref(term),
        Item::Definition(_) => &[],
        Item::Claim(proof) => &proof.claim.inputs,
    }
}

fn claim<W: Write>(page: &mut Page<W>, names: &Names, proof: &Proof) -> io::Result<()> {
    let kind = proof.claim.kind;
    page.open("claim");
    page.atom(kind.name());
    kind.qualifier().inspect(|word| page.atom(word));
    for (&(field, _), &term) in kind.fields().iter().zip(&proof.claim.inputs) {
        page.open(field);
        names.mention(page, term);
        page.close();
    }
    let (mut steps, mut step) = (proof.steps.playback(), Step::default());
    match kind.shape() {
        Shape::Bare => {}
        Shape::Steps(_) => chain(page, "steps", |step| steps.source_step(step))?,
        Shape::Join(_) => {
            chain(page, "source-steps", |step| steps.source_step(step))?;
            chain(page, "residual-steps", |step| steps.image_step(step))?;
        }
        Shape::Squares(..) => {
            page.open("squares");
            while steps.source_step(&mut step) {
                page.line(2)?;
                page.open("square");
                page.step(&step);
                while steps.image_step(&mut step) {
                    page.step(&step);
                }
                page.close();
            }
            page.close();
        }
    }
    Ok(())
}

fn chain<W: Write>(
    page: &mut Page<W>,
    name: &str,
    mut next: impl FnMut(&mut Step) -> bool,
) -> io::Result<()> {
    let mut step = Step::default();
    page.open(name);
    while next(&mut step) {
        page.line(2)?;
        page.step(&step);
    }
    page.close();
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
enum Naming {
    Unused,
    UsedOnce,
    Shared,
    /// Written in place, nesting this deep.
    Inline(u8),
    Named(u32),
}

/// Decides which terms get a `def`.
struct Names<'a> {
    store: &'a Store,
    of: Vec<Naming>,
    count: u32,
    /// The work list of each walk, kept for its capacity.
    pending: Vec<Term>,
}

impl<'a> Names<'a> {
    fn new(store: &'a Store, items: &[Item]) -> Names<'a> {
        let mut of = vec![Naming::Unused; store.count()];
        let mut pending: Vec<Term> = items.iter().flat_map(terms_of).copied().collect();
        while let Some(term) = pending.pop() {
            if of[term.id()] == Naming::Unused {
                of[term.id()] = Naming::UsedOnce;
                pending.extend(store.children(term));
            } else {
                of[term.id()] = Naming::Shared;
            }
        }
        Names { store, of, count: 0, pending }
    }

    /// How deep a mention of the term nests, once that is decided.
    fn depth(&self, term: Term) -> Option<u8> {
        match self.of[term.id()] {
            Naming::Inline(depth) => Some(depth),
            Naming::Named(_) => Some(0),
            _ => None,
        }
    }

    /// Writes the definitions that a mention of `root` needs, children first.
    fn define_parts<W: Write>(&mut self, page: &mut Page<W>, root: Term) -> io::Result<()> {
        let store = self.store;
        if self.depth(root).is_none() {
            self.pending.push(root);
        }
        while let Some(&term) = self.pending.last() {
            let children = store.children(term);
            if let Some(&undecided) = children.iter().find(|&&child| self.depth(child).is_none()) {
                self.pending.push(undecided);
                continue;
            }
            self.pending.pop();
            let depth = 1 + children.iter().filter_map(|&child| self.depth(child)).max().unwrap_or(0);
            let worth_naming = match store.as_literal(term) {
                Some(Literal::Str(text) | Literal::Sym(text)) => text.len() > LONGEST_REPEATED,
                Some(Literal::Big(_)) => true,
                None => {
                    depth >= DEEPEST
                        || self.of[term.id()] == Naming::Shared && store.size(term) >= SMALLEST_NAMED
                }
            };
            self.of[term.id()] = Naming::Inline(depth);
            if worth_naming {
                page.line(1)?;
                page.open("def");
                page.prefixed(b't', self.count);
                self.mention(page, term);
                page.close();
                self.of[term.id()] = Naming::Named(self.count);
                self.count += 1;
            }
        }
        Ok(())
    }

    fn mention<W>(&self, page: &mut Page<W>, term: Term) {
        match self.of[term.id()] {
            Naming::Named(number) => page.prefixed(b't', number),
            _ => spell(page, self.store, term, |page, child| self.mention(page, child)),
        }
    }
}

/// Lays tokens out in lines, and feeds the seal.
struct Page<W> {
    output: W,
    text: Vec<u8>,
    seal: Seal,
    fresh_line: bool,
}

impl<W: Write> Page<W> {
    fn line(&mut self, level: usize) -> io::Result<()> {
        if self.text.len() >= 1 << 16 {
            self.output.write_all(&self.text)?;
            self.text.clear();
        }
        self.seal.absorb();
        self.text.extend(&b"\n    "[..=2 * level]);
        self.fresh_line = true;
        Ok(())
    }
}

impl<W> Page<W> {
    #[inline]
    fn space(&mut self) {
        if !std::mem::take(&mut self.fresh_line) {
            self.text.push(b' ');
        }
    }

    #[inline]
    fn byte(&mut self, byte: u8) {
        self.text.push(byte);
        self.seal.pending.push(byte);
    }

    #[inline]
    fn token(&mut self, token: &str) {
        token.bytes().for_each(|byte| self.byte(byte));
        self.seal.pending.push(b'\n');
    }

    #[inline]
    fn step(&mut self, step: &Step) {
        self.open(step.rule.name());
        step.up.inspect(|&levels| self.prefixed(b'^', levels));
        step.path.iter().for_each(|&child| self.number(child));
        self.close();
    }

    fn prefixed(&mut self, prefix: u8, number: u32) {
        self.space();
        self.byte(prefix);
        self.token(itoa::Buffer::new().format(number));
    }
}

impl<W> Tokens for Page<W> {
    #[inline]
    fn open(&mut self, name: &str) {
        self.atom("(");
        self.token(name);
    }

    #[inline]
    fn atom(&mut self, atom: &str) {
        self.space();
        self.token(atom);
    }

    #[inline]
    fn close(&mut self) {
        self.token(")");
    }
}
