//! Lays tokens out in lines, and feeds the seal.

use super::seal::Seal;
use super::spell::Tokens;
use crate::kernel::{Rule, Step};
use std::io::{self, Write};

pub struct Page<W> {
    output: W,
    text: Vec<u8>,
    seal: Seal,
    fresh_line: bool,
}

impl<W: Write> Page<W> {
    pub fn new(output: W) -> Page<W> {
        Page { output, text: Vec::new(), seal: Seal::default(), fresh_line: true }
    }

    /// Writes the seal and the last bracket, and gives the output back.
    pub fn seal(mut self, stretches: &[blake3::Hash]) -> io::Result<W> {
        self.line(1)?;
        self.open("seal");
        self.quoted(&self.seal.digest(stretches));
        self.text.extend(b"))\n");
        self.output.write_all(&self.text)?;
        self.output.flush().map(|()| self.output)
    }

    /// Ends the inside of a stretch, and gives the output back, with the stretch's own seal.
    pub fn end_stretch(mut self) -> io::Result<(W, blake3::Hash)> {
        self.close();
        self.output.write_all(&self.text).map(|()| (self.output, self.seal.of_stretch()))
    }

    /// Adds text that is sealed apart.
    pub fn insert(&mut self, text: &[u8]) -> io::Result<()> {
        self.output.write_all(&self.text)?;
        self.text.clear();
        self.output.write_all(text)
    }

    pub fn line(&mut self, level: usize) -> io::Result<()> {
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
        self.text.extend_from_slice(token.as_bytes());
        self.seal.pending.extend_from_slice(token.as_bytes());
        self.seal.pending.push(b'\n');
    }

    #[inline]
    pub fn step(&mut self, step: &Step) {
        self.open(step.rule.name());
        if step.rule == Rule::Cite {
            self.number(step.cited);
        }
        step.up.inspect(|&levels| self.prefixed(b'^', levels));
        for &child in &step.path {
            self.space();
            self.natural(child);
        }
        self.close();
    }

    #[inline]
    pub fn prefixed(&mut self, prefix: u8, number: u32) {
        self.space();
        self.byte(prefix);
        self.natural(number);
    }

    /// Ends a token with a number. Nearly all in a step have one digit.
    #[inline]
    fn natural(&mut self, number: u32) {
        let Some(digit) = char::from_digit(number, 10) else {
            return self.token(itoa::Buffer::new().format(number));
        };
        self.byte(digit as u8);
        self.seal.pending.push(b'\n');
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
