//! The CPS image of a tree. It is the kernel's colon translation, but keeps names, marks and gaps.

use crate::export::paper::tree::{Id, Mark, Shape, Tree};
use crate::kernel::{Notation, Tag};

/// The image of a term of `ds` under the continuation variable. The image of a redex is marked. A marked value is
/// taken as just computed, and so is still to be passed to the continuation that waited for it.
pub fn image(tree: &mut Tree, id: Id) -> Id {
    let k = tree.add(Shape::Node(Tag::K), Vec::new());
    colon(tree, id, k)
}

/// A node that has the origin and the variable of `source`.
fn like(tree: &mut Tree, source: Id, tag: Tag, children: Vec<Id>) -> Id {
    let id = tree.add(Shape::Node(tag), children);
    (tree.parts[id].origin, tree.parts[id].variable) = (tree[source].origin, tree[source].variable);
    id
}

fn colon(tree: &mut Tree, id: Id, cont: Id) -> Id {
    let mark = tree.parts[id].mark.take();
    let redex = |tree: &mut Tree, image: Id| {
        tree.parts[image].mark = mark.filter(|&mark| mark == Mark::Redex);
        image
    };
    let (tag, children) = (tree.tag(id), tree[id].children.clone());
    let image = match (tag, &children[..]) {
        _ if tree.is_value(id) => {
            let value = value(tree, id);
            tree.add(Shape::Node(Tag::Pass), vec![cont, value])
        }
        (Tag::Reset, &[body]) => {
            let identity = tree.add(Shape::Node(Tag::Id), Vec::new());
            let body = colon(tree, body, identity);
            tree.add(Shape::Node(Tag::Compose), vec![cont, body])
        }
        (Tag::Let, &[bound, body]) => {
            let body = colon(tree, body, cont);
            let cont = like(tree, id, Tag::Cont, vec![body]);
            let image = colon(tree, bound, cont);
            return if mark == Some(Mark::Redex) { redex(tree, image) } else { image };
        }
        (Tag::App, _) => {
            if mark == Some(Mark::Hole) {
                tree.parts[cont].mark = Some(Mark::Captured);
            }
            let (mut parts, mut awaited) = (Vec::new(), Vec::new());
            for (&child, name) in children.iter().zip(["f", "v"]) {
                parts.push(if tree.is_value(child) && tree[child].mark.is_none() {
                    value(tree, child)
                } else {
                    let variable = tree.bind(None, name);
                    awaited.push((child, variable));
                    tree.mention(variable)
                });
            }
            let call = like(tree, id, Tag::AppK, [parts, vec![cont]].concat());
            return awaited.into_iter().rfold(redex(tree, call), |rest, (child, variable)| {
                let cont = tree.add(Shape::Node(Tag::Cont), vec![rest]);
                tree.parts[cont].variable = variable;
                colon(tree, child, cont)
            });
        }
        (_, &[inner]) => {
            let unknown = tree.add(Shape::Elided { is_value: true }, Vec::new());
            let inner = colon(tree, inner, unknown);
            tree.add(Shape::Within, vec![inner])
        }
        // A computation that is left out, given its continuation.
        _ => tree.add(Shape::Node(Tag::Pass), vec![id, cont]),
    };
    redex(tree, image)
}

fn value(tree: &mut Tree, id: Id) -> Id {
    let Shape::Node(tag) = tree[id].shape else { return id };
    let translate = if matches!(tag, Tag::Lam | Tag::Rec) { image } else { value };
    let children = tree[id].children.clone().into_iter().map(|child| translate(tree, child)).collect();
    like(tree, id, Notation::Cps.spell(tag), children)
}
