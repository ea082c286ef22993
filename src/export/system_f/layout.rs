//! Text with places where a line may end. It lives in an arena, so that it can be shared and be of any depth.

use crate::kernel::{Limit, Metered};
use std::borrow::Cow;

const LINE_WIDTH: u64 = 100;
/// Deeper text is not indented further, so that output stays in proportion to the input.
const DEEPEST_INDENT: u64 = 60;
/// What a piece costs, with its share of a block.
const PIECE_BYTES: u64 = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Block(usize);

pub enum Piece {
    /// With its width on the page.
    Text(Cow<'static, str>, u64),
    Block(Block),
    /// A space, or a new line if the last piece took several or the next does not fit. That line is
    /// indented so far from the block's start.
    Break(u64),
}

pub struct Layout {
    /// Each with its width on one line.
    blocks: Vec<(Vec<Piece>, u64)>,
    pieces: u64,
    most_bytes: u64,
    most_memory: u64,
}

impl Layout {
    pub fn new(most_bytes: u64, most_memory: u64) -> Layout {
        Layout { blocks: Vec::new(), pieces: 0, most_bytes, most_memory }
    }

    fn width(&self, piece: &Piece) -> u64 {
        match *piece {
            Piece::Text(_, width) => width,
            Piece::Block(Block(index)) => self.blocks[index].1,
            Piece::Break(_) => 1,
        }
    }

    pub fn block(&mut self, pieces: Vec<Piece>) -> Metered<Block> {
        let width = pieces.iter().fold(0, |sum: u64, piece| sum.saturating_add(self.width(piece)));
        self.pieces += pieces.len() as u64;
        if width > self.most_bytes {
            return Err(Limit::Output);
        }
        if self.pieces * PIECE_BYTES > self.most_memory {
            return Err(Limit::Memory);
        }
        self.blocks.push((pieces, width));
        Ok(Block(self.blocks.len() - 1))
    }

    /// Adds a block to `text`, at the start of a line. `end_line` is given the indentation of the next one.
    pub fn write(&self, block: Block, text: &mut String, end_line: fn(&mut String, usize)) -> Metered<()> {
        // Of each open block: what is left, the column of its start, and the line of its last break.
        let (mut open, mut column, mut line) = (vec![(&self.blocks[block.0].0[..], 0, 0)], 0, 0_u64);
        while let Some((pieces, start, last_line)) = open.pop() {
            let [piece, rest @ ..] = pieces else { continue };
            open.push((rest, start, last_line));
            match piece {
                Piece::Text(part, width) => {
                    text.push_str(part);
                    column += width;
                }
                Piece::Block(inner) => open.push((&self.blocks[inner.0].0, column, line)),
                Piece::Break(indent) => {
                    let indent = DEEPEST_INDENT.min(start + indent);
                    let next = rest.first().map_or(0, |next| self.width(next));
                    let fits = line == last_line && column.saturating_add(next) < LINE_WIDTH;
                    if fits || column <= indent {
                        text.push(' ');
                        column += 1;
                    } else {
                        end_line(text, indent as usize);
                        (column, line) = (indent, line + 1);
                    }
                    open.pop();
                    open.push((rest, start, line));
                }
            }
            if text.len() as u64 > self.most_bytes {
                return Err(Limit::Output);
            }
        }
        Ok(())
    }
}
