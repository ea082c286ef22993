//! The interpreter's values, in a heap with a mark-and-sweep collector: its size is known, cycles are
//! freed, and nothing is dropped recursively.

use std::rc::Rc;

use num_bigint::BigInt;

use super::machine::{Frame, Segment};
use crate::kernel::Con;
use crate::source::ast::{ExprId, Var};
use crate::source::read::Name;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Address(u32);

/// The environment without variables.
pub const EMPTY: Address = Address(0);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    Small(i64),
    Constant(Con),
    /// The literal from which it came.
    Symbol(ExprId),
    /// The occurrence from which it came.
    Builtin(ExprId),
    Cell(Address),
    /// A free variable of an open program.
    Unknown,
    /// What a variable holds before its definition.
    Unset,
    /// What a continuation receives when it is called without arguments.
    Nothing,
    /// What the continuation of a top-level definition returns.
    Defined,
}

pub enum Cell {
    Vacant,
    Big(BigInt),
    /// Racket makes equal literals one object, so `eq?` can tell them from computed strings.
    String {
        text: Name,
        is_literal: bool,
    },
    Pair {
        car: Value,
        cdr: Value,
        is_list: bool,
    },
    Closure {
        lambda: ExprId,
        environment: Address,
    },
    Continuation(Rc<Segment>),
    Binding {
        variable: Var,
        value: Value,
        outer: Address,
    },
}

impl Cell {
    fn bytes(&self) -> usize {
        size_of::<Cell>()
            + match self {
                Cell::Big(number) => number.bits() as usize / 8,
                Cell::String { text, is_literal: false } => text.len(),
                Cell::Continuation(segment) => segment.bytes(),
                _ => 0,
            }
    }
}

pub struct Heap {
    cells: Vec<Cell>,
    vacant: Vec<Address>,
    pub bytes: usize,
}

impl std::ops::Index<Address> for Heap {
    type Output = Cell;

    fn index(&self, address: Address) -> &Cell {
        &self.cells[address.0 as usize]
    }
}

impl std::ops::IndexMut<Address> for Heap {
    fn index_mut(&mut self, address: Address) -> &mut Cell {
        &mut self.cells[address.0 as usize]
    }
}

impl Heap {
    pub fn new() -> Heap {
        Heap { cells: vec![Cell::Vacant], vacant: Vec::new(), bytes: 0 }
    }

    pub fn allocate(&mut self, cell: Cell) -> Address {
        self.bytes += cell.bytes();
        if let Some(address) = self.vacant.pop() {
            self[address] = cell;
            return address;
        }
        self.cells.push(cell);
        Address(self.cells.len() as u32 - 1)
    }

    pub fn value(&mut self, cell: Cell) -> Value {
        Value::Cell(self.allocate(cell))
    }

    pub fn cell(&self, value: Value) -> Option<&Cell> {
        if let Value::Cell(address) = value { Some(&self[address]) } else { None }
    }

    pub fn integer(&mut self, number: BigInt) -> Value {
        i64::try_from(&number).map_or_else(|_| self.value(Cell::Big(number)), Value::Small)
    }

    pub fn is_list(&self, value: Value) -> bool {
        value == Value::Constant(Con::Nil)
            || matches!(self.cell(value), Some(Cell::Pair { is_list: true, .. }))
    }

    pub fn is_procedure(&self, value: Value) -> bool {
        matches!(value, Value::Builtin(_))
            || matches!(self.cell(value), Some(Cell::Closure { .. } | Cell::Continuation(_)))
    }

    /// Frees every cell that `roots` do not reach, and gives the number of cells looked at.
    pub fn collect(&mut self, roots: impl Iterator<Item = Value>) -> usize {
        let mut live = vec![false; self.cells.len()];
        let mut waiting = Vec::new();
        for root in roots {
            waiting.push(root);
            while let Some(value) = waiting.pop() {
                let Value::Cell(address) = value else { continue };
                if std::mem::replace(&mut live[address.0 as usize], true) {
                    continue;
                }
                match self[address] {
                    Cell::Pair { car, cdr, .. } => waiting.extend([cdr, car]),
                    Cell::Closure { environment, .. } => waiting.push(Value::Cell(environment)),
                    Cell::Binding { value, outer, .. } => waiting.extend([Value::Cell(outer), value]),
                    Cell::Continuation(ref segment) => waiting.extend(segment.roots()),
                    Cell::Vacant | Cell::Big(_) | Cell::String { .. } => {}
                }
            }
        }
        for (index, cell) in self.cells.iter_mut().enumerate() {
            if !live[index] && !matches!(cell, Cell::Vacant) {
                self.bytes -= std::mem::replace(cell, Cell::Vacant).bytes();
                self.vacant.push(Address(index as u32));
            }
        }
        live.len()
    }
}

impl Segment {
    pub fn bytes(&self) -> usize {
        self.frames.len() * size_of::<Frame>() + self.operands.len() * size_of::<Value>()
    }

    pub fn roots(&self) -> impl Iterator<Item = Value> {
        self.frames.iter().map(|frame| Value::Cell(frame.environment)).chain(self.operands.iter().copied())
    }
}
