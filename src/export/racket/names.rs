//! Chooses names that capture nothing, whatever the hints are.

use hashbrown::{HashMap, HashSet};

use crate::source::{Name, write};

/// Every name of Racket's that printed programs rely on, besides the operations of the constants.
const RESERVED: &str =
    "_ define lambda let letrec if begin shift reset quote require module void not list list*";

const PLAIN: [&str; 6] = ["x", "y", "z", "u", "v", "w"];

/// A binder gets its name at its first use, so that an unused one takes none.
struct Binder {
    hint: Option<Name>,
    name: Option<Name>,
}

pub struct Names {
    taken: HashSet<Name>,
    binders: Vec<Binder>,
    /// The last suffix tried for each stem, so that finding a name takes constant time.
    suffixes: HashMap<Name, usize>,
}

impl Names {
    pub fn new<'a>(also_reserved: impl Iterator<Item = &'a str>) -> Names {
        let taken = RESERVED.split(' ').chain(also_reserved).map(Name::from).collect();
        Names { taken, binders: Vec::new(), suffixes: HashMap::new() }
    }

    /// Lets the numbering start again, between top-level forms.
    pub fn restart(&mut self) {
        self.suffixes.clear();
    }

    fn choose(&mut self, hint: Option<&str>) -> Name {
        // Racket's expander inserts names such as `#%app` by itself.
        let hint = hint.filter(|hint| !hint.starts_with("#%"));
        let stems = hint.as_ref().map_or(&PLAIN[..], std::slice::from_ref);
        let mut name: Name =
            stems.iter().find(|&&stem| !self.taken.contains(stem)).unwrap_or(&stems[0]).to_owned().into();
        while !self.taken.insert(name.clone()) {
            let suffix = self.suffixes.entry(stems[0].into()).or_insert(1);
            *suffix += 1;
            let separator = if stems[0].ends_with(char::is_alphabetic) { "" } else { "_" };
            name = format!("{}{separator}{suffix}", stems[0]).into();
        }
        name
    }

    /// A name for the rest of the module, as it is written.
    pub fn global(&mut self, hint: &str) -> String {
        write::symbol(&self.choose(Some(hint)))
    }

    pub fn is_outermost(&self) -> bool {
        self.binders.is_empty()
    }

    pub fn enter(&mut self, hint: Option<&Name>) {
        self.binders.push(Binder { hint: hint.cloned(), name: None });
    }

    /// Leaves the innermost binder, and gives its name if it was used.
    pub fn leave(&mut self) -> Option<String> {
        let name = self.binders.pop()?.name?;
        self.taken.remove(&name);
        Some(write::symbol(&name))
    }

    /// The name of a bound index, or else the index's position among the free ones.
    pub fn variable(&mut self, index: usize) -> Result<String, usize> {
        let Some(level) = self.binders.len().checked_sub(index + 1) else {
            return Err(index - self.binders.len());
        };
        let Binder { hint, name } = &self.binders[level];
        let (hint, name) = (hint.clone(), name.clone());
        let name = name.unwrap_or_else(|| self.choose(hint.as_deref()));
        Ok(write::symbol(self.binders[level].name.insert(name)))
    }
}
