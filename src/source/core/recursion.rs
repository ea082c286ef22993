//! Keeps recursive scopes as small as they can be.

use super::{Core, Entry, Expr, ExprId};

impl Core {
    /// `body` under the entries, each of which is a plain `let` unless a forward reference spans it.
    pub fn nest(&mut self, mut entries: Vec<Entry>, mut body: ExprId) -> ExprId {
        let (mut starts, mut reach) = (Vec::new(), 0);
        for (index, entry) in entries.iter().enumerate() {
            if index >= reach {
                starts.push(index);
            }
            reach = entry.uses.iter().map(|used| used + 1).fold(reach, usize::max);
        }
        for start in starts.into_iter().rev() {
            let mut group = entries.split_off(start);
            for entry in &mut group {
                entry.uses = entry.uses.iter().filter_map(|used| used.checked_sub(start)).collect();
            }
            body = self.add(match group[..] {
                [Entry { variable, value, ref uses }] if uses.is_empty() => {
                    Expr::Let { variable, value, body }
                }
                _ => Expr::Letrec { entries: group.into(), body },
            });
        }
        body
    }
}
