//! Gives each variable the name that it was written with, unless that would capture another.

use super::text::{Style, Token, visible};
use super::tree::Tree;
use crate::source::write;
use hashbrown::{HashMap, HashSet};

/// Replaces each name and variable by its word.
pub fn spell_names(tokens: &mut [Token], tree: &Tree) {
    let renamed = renamed(tokens, tree);
    let spell = |name: &str| visible(&write::symbol(name)).into();
    for token in tokens {
        *token = match &*token {
            Token::Global(Style::Name, name) => Token::Word(Style::Name, spell(name)),
            Token::Global(style, name) => Token::Word(*style, name.clone()),
            Token::Variable(index) | Token::Binder(index) => match &tree.variables[*index] {
                variable if variable.uses == 0 && !variable.is_written => {
                    Token::Word(Style::Name, "_".into())
                }
                variable => Token::Word(Style::Name, spell(renamed.get(index).unwrap_or(&variable.name))),
            },
            _ => continue,
        };
    }
}

/// A fresh name for each variable in whose scope something else of its name is mentioned.
fn renamed(tokens: &[Token], tree: &Tree) -> HashMap<usize, String> {
    let name = |variable: usize| &*tree.variables[variable].name;
    let (mut scopes, mut capturing) = (HashMap::<&str, Vec<usize>>::new(), Vec::new());
    let mut is_renamed = HashSet::new();
    for token in tokens {
        let (mentioned, meant) = match *token {
            Token::Global(_, ref global) => (&**global, None),
            Token::Variable(variable) if !is_renamed.contains(&variable) => (name(variable), Some(variable)),
            Token::Enter(variable)
                if tree.variables[variable].uses > 0 || tree.variables[variable].is_written =>
            {
                scopes.entry(name(variable)).or_default().push(variable);
                continue;
            }
            Token::Leave(variable) => {
                scopes.entry(name(variable)).or_default().pop_if(|innermost| *innermost == variable);
                continue;
            }
            _ => continue,
        };
        let scope = scopes.entry(mentioned).or_default();
        while let Some(inner) = scope.pop_if(|inner| Some(*inner) != meant) {
            is_renamed.insert(inner);
            capturing.push(inner);
        }
    }
    let (mut suffixes, mut chosen) = (HashMap::new(), HashMap::new());
    for variable in capturing {
        let (stem, suffix) = (name(variable), suffixes.entry(name(variable)).or_insert(1));
        let separator = if stem.ends_with(char::is_alphabetic) { "" } else { "_" };
        let fresh = loop {
            *suffix += 1;
            let fresh = format!("{stem}{separator}{suffix}");
            if !scopes.contains_key(&*fresh) {
                break fresh;
            }
        };
        chosen.insert(variable, fresh);
    }
    chosen
}
