//! Words what type inference found.

use super::diagnostics::Renderer;
use super::report::counted;
use crate::export::paper::{self, Medium};
use crate::export::types;
use crate::kernel::{Con, Kind, Store, System, Tag, Term};
use crate::prove::infer::{self, Cause, TypeError, Typing};
use crate::prove::{Selection, subterms};
use crate::source::{Diagnostic, Expression, NO_BRANCH, Name, Program, Sugar};

/// The type of an expression, after those of its free variables: a line of text, or a display.
pub fn show(
    store: &mut Store,
    program: &Program,
    expression: &Expression,
    medium: Medium,
) -> Result<String, Diagnostic> {
    let unusable = |cause: String| Diagnostic::unusable(expression.span, cause);
    let typing =
        infer::principal_or_error(store, expression.term).map_err(|failure| unusable(failure.to_string()))?;
    let typing = typing.map_err(|error| untypable(store, program, expression, &error))?;
    let text = |of| types::whole(store, of, &[]).map_err(|limit| unusable(limit.to_string()));
    let (mut context, mut assumptions) = (typing.context, Vec::new());
    for name in &expression.free {
        let &[entry, rest] = store.children(context) else { break };
        assumptions.push((name.clone(), text(entry)?));
        context = rest;
    }
    let conclusion = text(shown(store, typing))?;
    if medium == Medium::Latex {
        return paper::judgement(&assumptions, &conclusion, store.limits().output)
            .map_err(|limit| unusable(limit.to_string()));
    }
    let assumptions: Vec<_> = assumptions.iter().map(|(name, of)| format!("{name} : {of}")).collect();
    let assumptions = if assumptions.is_empty() { String::new() } else { assumptions.join(", ") + " ⊢ " };
    Ok(format!("{assumptions}{conclusion}\n"))
}

/// The type of a term, cut short if need be. It is an extra, so a term on which inference could take long gets none.
pub fn in_brief(store: &mut Store, term: Term) -> Option<String> {
    const LARGEST: u32 = 20_000;
    let term = Some(term).filter(|&term| store.size(term) <= LARGEST)?;
    let typing = infer::principal_or_error(store, term).ok()?.ok()?;
    Some(types::brief(store, shown(store, typing), &[]))
}

/// The judgement, or just the value's type where the whole term leaves any answer type as it is.
fn shown(store: &Store, typing: Typing) -> Term {
    let (Tag::Effect, &[value, inner, outer]) = store.view(typing.result) else { return typing.result };
    let is_free = inner == outer && store.tag(inner) == Tag::Opaque;
    if is_free && subterms(store, &[value, typing.context]).all(|part| part != inner) {
        value
    } else {
        typing.result
    }
}

/// A line on the type of an expression whose run has `steps`, and on how far the claims about it go.
pub fn summary(store: &Store, typing: Typing, steps: u64, wanted: Selection) -> String {
    let system = if typing.system == System::Poly { "let-polymorphism" } else { "answer types" };
    let reach = match wanted.typed_steps(Kind::PreservationDs).max(wanted.typed_steps(Kind::TypedSubstDs)) {
        covered if covered == 0 || steps == 0 => String::new(),
        covered if covered < steps => format!(
            "; typed-subst and preservation cover the first {} (--only preservation covers all)",
            counted(covered, "step")
        ),
        _ => "; the typing claims cover the whole run".to_owned(),
    };
    format!("has the type {}, with {system}{reach}", types::brief(store, shown(store, typing), &[]))
}

pub fn untypable(store: &Store, program: &Program, expression: &Expression, error: &TypeError) -> Diagnostic {
    let mut diagnostic = mismatch(store, program, expression, error, &[]);
    diagnostic.message.insert_str(0, "no type: ");
    diagnostic
}

/// A type error, at the innermost place on its path that the user wrote.
pub fn mismatch(
    store: &Store,
    program: &Program,
    expression: &Expression,
    error: &TypeError,
    bases: &[Name],
) -> Diagnostic {
    let origins = &program.origins;
    let mut nodes = vec![&origins[expression.origin]];
    for &child in &error.path {
        nodes.extend(nodes[nodes.len() - 1].children.get(child as usize).map(|&child| &origins[child]));
    }
    let mut cause = error.cause;
    // The branches of a conditional are functions only in its encoding.
    if let ([.., conditional, thunk], Cause::Types { found, needed }) = (&nodes[..], cause)
        && (store.tag(conditional.term), store.tag(thunk.term)) == (Tag::Con(Con::If), Tag::Lam)
        && let ((Tag::Arrow, &[_, found]), (Tag::Arrow, &[_, needed])) =
            (store.view(found), store.view(needed))
    {
        let values = (store.value_type(found), store.value_type(needed));
        let values_clash =
            values.0 != values.1 && [values.0, values.1].iter().all(|&of| store.tag(of) != Tag::Opaque);
        let (found, needed) = if values_clash { values } else { (found, needed) };
        cause = Cause::Types { found, needed };
        nodes.push(&origins[thunk.children[0]]);
    }
    let written = nodes.iter().rposition(|node| node.span.is_some());
    let span = written.and_then(|index| nodes[index].span).unwrap_or(expression.span);
    let library =
        nodes[written.map_or(0, |index| index + 1)..].iter().find_map(|node| node.definition.as_ref());
    let lacks_branch = nodes.iter().any(|node| matches!(node.sugar, Sugar::Written { head: NO_BRANCH, .. }));
    let text = |of| types::brief(store, of, bases);
    let cause = match cause {
        Cause::Types { found, needed } => format!("found {}, where {} is needed", text(found), text(needed)),
        Cause::Answers { found, needed } => {
            format!("found the answer type {}, where {} is needed", text(found), text(needed))
        }
        Cause::Effect { within: Some(of) } => {
            format!(
                "this has an effect, which needs a type a/α -> b/β, in a function of the pure type {}",
                text(of)
            )
        }
        Cause::Effect { within: None } => "this has an effect, and no `reset` around it".to_owned(),
        Cause::Control => "this form does not allow `shift` and `reset`".to_owned(),
    };
    let place = match library {
        _ if lacks_branch => " (a conditional without `else` can give void)".to_owned(),
        Some(name) => format!(" (inside `{name}`)"),
        None => String::new(),
    };
    Diagnostic::failure(span, cause + &place)
}

/// A diagnostic as one line of a summary.
pub fn in_one_line(program: &Program, diagnostic: &Diagnostic) -> String {
    let located = Renderer::new(program).locate(diagnostic);
    let (line, column) = located.line_and_column.unwrap_or((1, 1));
    format!("{}:{line}:{column}: {}", located.path, located.message)
}
