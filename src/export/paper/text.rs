//! Styled and marked text with places where a line may end, and its layout into lines.

use super::scope;
use super::tree::{Mark, Tree};
use crate::kernel::{Limit, Metered};
use std::borrow::Cow;
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Style {
    /// Brackets, spaces and operators, which never hold the user's text.
    Sign,
    Keyword,
    Name,
    Literal,
}

pub enum Token {
    Word(Style, Cow<'static, str>),
    /// A name that no binder of the text binds, and that none may capture.
    Global(Style, Cow<'static, str>),
    Variable(usize),
    /// A variable at its binder.
    Binder(usize),
    /// Where the scope of a variable begins and ends.
    Enter(usize),
    Leave(usize),
    /// Begins a group, whose later lines are indented so far from its start.
    Open(usize),
    Close,
    /// A space if the whole group fits on the line, and otherwise a new line.
    Break,
    /// A space if the text up to the next break fits.
    Fill,
    /// A space, unless the group does not fit and a new line would win back room.
    Hang,
    Mark(Mark),
    Unmark(Mark),
}

impl Token {
    fn is_break(&self) -> bool {
        matches!(self, Token::Break | Token::Fill | Token::Hang)
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Span {
    pub style: Style,
    pub mark: Option<Mark>,
    pub text: String,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Line {
    pub indent: usize,
    pub spans: Vec<Span>,
}

impl Line {
    pub fn plain(&self) -> String {
        self.spans.iter().fold(" ".repeat(self.indent), |text, span| text + &span.text)
    }

    pub fn push(&mut self, style: Style, mark: Option<Mark>, text: &str) {
        match self.spans.last_mut() {
            Some(last) if (last.style, last.mark, style) == (Style::Sign, mark, Style::Sign) => {
                last.text += text
            }
            _ => self.spans.push(Span { style, mark, text: text.to_owned() }),
        }
    }
}

/// How text is set.
#[derive(Clone, Copy)]
pub struct Measure {
    pub width: usize,
    /// Whether marks are written out, as ⟦redex⟧ and ⟪captured⟫.
    pub brackets: bool,
    /// The most bytes.
    pub room: u64,
}

#[derive(Default)]
pub struct Text(pub Vec<Token>);

/// Text in which no character controls a terminal.
pub fn visible(text: &str) -> String {
    let spell = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    if text.contains(char::is_control) { text.chars().map(spell).collect() } else { text.to_owned() }
}

impl Text {
    pub fn push(&mut self, token: Token) {
        self.0.push(token);
    }

    pub fn sign(&mut self, sign: &'static str) {
        if sign.is_empty() {
            return;
        }
        self.push(Token::Word(Style::Sign, sign.into()));
    }

    pub fn keyword(&mut self, keyword: &'static str) {
        self.push(Token::Global(Style::Keyword, keyword.into()));
    }

    pub fn name(&mut self, name: &str) {
        self.push(Token::Global(Style::Name, name.to_owned().into()));
    }

    pub fn literal(&mut self, literal: &str) {
        self.push(Token::Word(Style::Literal, visible(literal).into()));
    }

    pub fn mark(&mut self, mark: Option<Mark>) {
        self.0.extend(mark.map(Token::Mark));
    }

    pub fn unmark(&mut self, mark: Option<Mark>) {
        self.0.extend(mark.map(Token::Unmark));
    }

    /// The lines of the text, whose variables are those of `tree`.
    pub fn lay_out(mut self, tree: &Tree, measure: Measure) -> Metered<Vec<Line>> {
        scope::spell_names(&mut self.0, tree);
        let word = |token: &'_ Token| -> Option<(Style, usize)> {
            spelling(token, measure.brackets).map(|(style, text)| (style, text.width()))
        };
        // For each token: the width of all that follows it on one line, and of what follows its next break.
        let count = self.0.len();
        let (mut after, mut after_break, mut closes) = (vec![0; count + 1], vec![0; count + 1], Vec::new());
        let mut needs = vec![0; count];
        for (index, token) in self.0.iter().enumerate().rev() {
            let is_break = token.is_break();
            after[index] = after[index + 1] + word(token).map_or(is_break.into(), |(_, width)| width);
            after_break[index] = if is_break { after[index] } else { after_break[index + 1] };
            match token {
                Token::Close => closes.push(index),
                Token::Open(_) => needs[index] = after[index] - after_break[closes.pop().unwrap_or(count)],
                _ => needs[index] = after[index] - after_break[index + 1],
            }
        }

        let (mut lines, mut line, mut column, mut bytes) = (Vec::new(), Line::default(), 0, 0);
        let (mut groups, mut marks) = (vec![(0, false)], Vec::new());
        for (token, needed) in self.0.iter().zip(needs) {
            let (indent, is_flat) = groups[groups.len() - 1];
            let fits = |width: usize| column + width <= measure.width;
            let ends_line = match token {
                Token::Break => !is_flat,
                Token::Fill => !fits(needed),
                Token::Hang => !is_flat && column > measure.width / 4 && column > indent + 3,
                _ => word(token).is_some_and(|(_, width)| !fits(width)) && column > indent,
            };
            match token {
                // Indentation stops growing, so that the text stays linear in the term.
                Token::Open(offset) => {
                    groups.push(((column + offset).min(measure.width / 5 * 3), fits(needed)))
                }
                Token::Close => drop(groups.pop()),
                Token::Mark(mark) => marks.push(*mark),
                _ => {}
            }
            if ends_line {
                lines.push(std::mem::replace(&mut line, Line { indent, spans: Vec::new() }));
                (column, bytes) = (indent, bytes + indent + 1);
            }
            let space = (token.is_break() && !ends_line).then_some((Style::Sign, " "));
            if let Some((style, text)) = spelling(token, measure.brackets).or(space) {
                line.push(style, marks.last().copied(), text);
                (column, bytes) = (column + text.width(), bytes + text.len());
            }
            if matches!(token, Token::Unmark(_)) {
                marks.pop();
            }
            if bytes as u64 > measure.room {
                return Err(Limit::Output);
            }
        }
        lines.push(line);
        Ok(lines)
    }
}

fn spelling(token: &Token, brackets: bool) -> Option<(Style, &str)> {
    let bracket = match token {
        Token::Word(style, text) => return Some((*style, text)),
        Token::Mark(Mark::Redex) => "⟦",
        Token::Unmark(Mark::Redex) => "⟧",
        Token::Mark(Mark::Captured) => "⟪",
        Token::Unmark(Mark::Captured) => "⟫",
        _ => return None,
    };
    brackets.then_some((Style::Sign, bracket))
}
