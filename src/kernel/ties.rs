//! Ties claims to their programs: each run to its start, its parts to each other, and one row of cells through them all.

use super::{Checked, Claim, Footprint, Kind, Store, Term, Tie};

/// A version of the certificate format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Version {
    One = 1,
    Two = 2,
}

/// How far the latest program's run has come.
struct Run {
    program: Term,
    /// The `to` of its latest claim.
    reached: Option<Term>,
    has_ended: bool,
}

pub(super) struct Ties {
    version: Version,
    run: Option<Run>,
    /// What the runs so far leave in the cells; `None` after a program that was not run.
    cells: Option<Vec<Term>>,
    /// The programs since the last `equivalent` claim.
    unpaired: Vec<Term>,
}

impl Ties {
    pub fn new(version: Version) -> Ties {
        Ties { version, run: None, cells: Some(Vec::new()), unpaired: Vec::new() }
    }

    /// Whether claims of this kind have a tie.
    pub fn binds(kind: Kind) -> bool {
        matches!(kind, Kind::Advances | Kind::Evaluates | Kind::Equivalent)
    }

    pub fn program(&mut self, store: &Store, program: Term) -> Checked<()> {
        self.end_run(store)?;
        self.run = Some(Run { program, reached: None, has_ended: false });
        self.unpaired.push(program);
        Ok(())
    }

    /// A run that has begun must reach a value, unless a free variable may hold it up.
    pub fn end_run(&mut self, store: &Store) -> Checked<()> {
        match self.run.take() {
            Some(Run { reached: None, .. }) => self.cells = None,
            Some(Run { program, reached: Some(last), .. })
                if !store.is_value(last) && store.bound(program) == 0 =>
            {
                return Err(Tie::Incomplete(last).into());
            }
            _ => {}
        }
        Ok(())
    }

    /// Takes a claim that holds by itself.
    pub fn claim(&mut self, claim: &Claim) -> Checked<()> {
        match (claim.kind, &claim.inputs[..]) {
            (Kind::Advances | Kind::Evaluates, &[from, to]) => self.continue_run(claim, from, to),
            (Kind::Equivalent, &[left, right]) => match std::mem::take(&mut self.unpaired)[..] {
                [first, second] => starts(left, first).and(starts(right, second)),
                ref programs => Err(Tie::NotAPair(programs.len()).into()),
            },
            _ => Ok(()),
        }
    }

    fn continue_run(&mut self, claim: &Claim, from: Term, to: Term) -> Checked<()> {
        let Some(run) = &mut self.run else { return Ok(()) };
        match run.reached.filter(|_| self.version == Version::Two) {
            None => starts(from, run.program)?,
            Some(_) if run.has_ended => return Err(Tie::Ended.into()),
            Some(reached) if from != reached => return Err(Tie::Gap { from, reached }.into()),
            Some(_) => {}
        }
        (run.reached, run.has_ended) = (Some(to), claim.kind == Kind::Evaluates);
        claim.world.as_ref().map_or(Ok(()), |world| self.continue_cells(world))
    }

    fn continue_cells(&mut self, world: &Footprint) -> Checked<()> {
        let cells = self.cells.as_mut().ok_or(Tie::UnknownCells)?;
        if world.size as usize != cells.len() {
            return Err(Tie::OtherSize { stated: world.size, left: cells.len() }.into());
        }
        for &(number, stated) in &world.before {
            let left = cells[number as usize];
            if stated != left {
                return Err(Tie::OtherCell { number, stated, left }.into());
            }
        }
        // The claim holds, so its new cells follow the old ones without a gap.
        for &(number, value) in &world.after {
            match cells.get_mut(number as usize) {
                Some(cell) => *cell = value,
                None => cells.push(value),
            }
        }
        Ok(())
    }
}

fn starts(from: Term, program: Term) -> Checked<()> {
    if from == program { Ok(()) } else { Err(Tie::OtherProgram { from, program }.into()) }
}
