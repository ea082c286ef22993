//! S-expressions as plain trees, with every `def` expanded.

use std::collections::HashMap;
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub enum Tree {
    /// As spelled, quotes included.
    Atom(String),
    List(Vec<Tree>),
}

impl Tree {
    pub fn atom(&self) -> Option<&str> {
        if let Tree::Atom(atom) = self { Some(atom) } else { None }
    }

    pub fn items(&self) -> &[Tree] {
        if let Tree::List(items) = self { items } else { &[] }
    }

    pub fn head(&self) -> Option<&str> {
        self.items().first()?.atom()
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Tree::Atom(atom) => out.write_str(atom),
            Tree::List(items) => {
                out.write_str("(")?;
                items.iter().enumerate().try_for_each(|(index, item)| {
                    write!(out, "{}{item}", if index == 0 { "" } else { " " })
                })?;
                out.write_str(")")
            }
        }
    }
}

fn parse(text: &str) -> Tree {
    let (mut open, mut rest) = (vec![Vec::new()], text.trim_start());
    while let Some(first) = rest.chars().next() {
        let mut escaped = false;
        let closes = |next| {
            let is_end = !escaped && next == '"';
            escaped = !escaped && next == '\\';
            is_end
        };
        let length = match first {
            '(' | ')' => 1,
            ';' => rest.find('\n').unwrap_or(rest.len()),
            '"' => 2 + rest[1..].find(closes).unwrap(),
            _ => rest.find([' ', '\n', '(', ')']).unwrap(),
        };
        let item = match first {
            '(' => {
                open.push(Vec::new());
                None
            }
            ')' => open.pop().map(Tree::List),
            ';' => None,
            _ => Some(Tree::Atom(rest[..length].to_owned())),
        };
        open.last_mut().unwrap().extend(item);
        rest = rest[length..].trim_start();
    }
    open[0].remove(0)
}

/// The tree with its names replaced, unless that takes more than `room` nodes.
fn expand(tree: &Tree, names: &HashMap<&str, &Tree>, room: &mut usize) -> Option<Tree> {
    *room = room.checked_sub(1)?;
    match tree {
        Tree::Atom(name) => {
            names.get(name.as_str()).map_or(Some(tree.clone()), |term| expand(term, names, room))
        }
        Tree::List(items) => {
            items.iter().map(|item| expand(item, names, room)).collect::<Option<_>>().map(Tree::List)
        }
    }
}

/// The programs, claims and stretches among some items, each unless it has more than `largest` nodes.
fn expanded(items: &[Tree], largest: usize) -> Vec<Tree> {
    let definitions = items.iter().filter(|item| item.head() == Some("def"));
    let names = definitions.map(|def| (def.items()[1].atom().unwrap(), &def.items()[2])).collect();
    let item = |item: &Tree| match item.head()? {
        "claim" | "program" => expand(item, &names, &mut { largest }),
        "stretch" => Some(Tree::List([&item.items()[..1], &expanded(item.items(), largest)].concat())),
        _ => None,
    };
    items.iter().filter_map(item).collect()
}

/// The same, of a well-formed certificate.
pub fn items(text: &str, largest: usize) -> Vec<Tree> {
    expanded(parse(text).items(), largest)
}
