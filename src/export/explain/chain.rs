//! Sets out moments as chains in LaTeX: the source chain, and under each of its terms the CPS steps that match.

use super::{Audience, Heading, Measure, Moment, Panel};
use crate::export::paper::latex;
use crate::kernel::{Limit, Metered, Rule};

/// The room before a term, in ex, which holds the arrow that leads to it.
const SOURCE_MARGIN: usize = 9;
const IMAGE_MARGIN: usize = 18;

pub struct Chains {
    body: String,
    room: u64,
    /// The rules that lead to the next source term and the next CPS term.
    arrows: [Option<Rule>; 2],
}

impl Chains {
    pub fn new(room: u64) -> Chains {
        Chains { body: String::new(), room, arrows: [None; 2] }
    }

    pub fn measure(&self) -> Measure {
        Measure { width: latex::WIDTH - IMAGE_MARGIN / 2, brackets: false, room: self.room }
    }

    /// The document, which ends with some lines of prose.
    pub fn finish(self, closing: &str) -> String {
        latex::document(&(self.body + &closing.lines().map(latex::prose).collect::<String>()))
    }

    fn panel(&mut self, side: usize, panel: &Panel) {
        let name = ["", "\\textsc{cps} "][side];
        let arrow = std::mem::replace(&mut self.arrows[side], panel.rule)
            .map_or(String::new(), |rule| format!("$\\xrightarrow{{{}}}$", symbol(rule)));
        self.body +=
            &latex::lines(&format!("{name}{arrow}"), [SOURCE_MARGIN, IMAGE_MARGIN][side], &panel.lines);
    }

    fn check(&self) -> Metered<()> {
        if self.body.len() as u64 > self.room { Err(Limit::Output) } else { Ok(()) }
    }
}

/// `beta-let` as β with the subscript let, and so on.
fn symbol(rule: Rule) -> String {
    match rule.name().split_once('-') {
        Some((letter @ ("beta" | "eta"), index)) => format!("\\{letter}_{{\\mathrm{{{index}}}}}"),
        _ if rule == Rule::Delta => "\\delta".to_owned(),
        _ => format!("\\text{{{}}}", rule.name()),
    }
}

impl Audience for Chains {
    fn begin(&mut self, heading: Heading) -> Metered<()> {
        self.arrows = [None; 2];
        self.body += latex::BEGIN;
        self.body += &latex::prose(&heading.title);
        self.body.extend(heading.type_of.map(|of| latex::prose(&format!("Type: {of}"))));
        self.body.extend(heading.definitions.iter().map(|lines| latex::lines("", SOURCE_MARGIN, lines)));
        self.check()
    }

    fn moment(&mut self, moment: Moment) -> Metered<()> {
        self.body += "\\medskip\n";
        self.panel(0, &moment.source);
        moment.images.iter().for_each(|panel| self.panel(1, panel));
        if moment.source.rule.is_none() {
            self.body +=
                &format!("\\medskip\n{}{}", latex::prose(&format!("({})", moment.source.words)), latex::END);
        }
        self.check()
    }
}
