//! Words what type inference found.

use super::diagnostics::Renderer;
use super::output;
use super::report::counted;
use crate::export::types;
use crate::kernel::{Kind, Store, System, Tag};
use crate::prove::Selection;
use crate::prove::infer::{self, Cause, TypeError, Typing};
use crate::source::{Diagnostic, Expression, NO_BRANCH, Name, Program, Sugar};

/// Prints the type of an expression, after those of its free variables.
pub fn show(store: &mut Store, program: &Program, expression: &Expression) -> Result<(), Diagnostic> {
    let unusable = |cause: String| Diagnostic::unusable(expression.span, cause);
    let typing =
        infer::principal_or_error(store, expression.term).map_err(|failure| unusable(failure.to_string()))?;
    let typing = typing.map_err(|error| untypable(store, program, expression, &error))?;
    let text = |of| types::whole(store, of, &[]).map_err(|limit| unusable(limit.to_string()));
    let (mut context, mut assumptions) = (typing.context, Vec::new());
    for name in &expression.free {
        let &[entry, rest] = store.children(context) else { break };
        assumptions.push(format!("{name} : {}", text(entry)?));
        context = rest;
    }
    let assumptions = if assumptions.is_empty() { String::new() } else { assumptions.join(", ") + " ⊢ " };
    output::result(format_args!("{assumptions}{}\n", text(shown(store, typing))?));
    Ok(())
}

/// The judgement, or just the value's type where the whole term leaves any answer type as it is.
fn shown(store: &Store, typing: Typing) -> crate::kernel::Term {
    match store.view(typing.result) {
        (Tag::Effect, &[value, inner, outer])
            if inner == outer && store.tag(inner) == Tag::Opaque && store.bound(typing.annotated) == 0 =>
        {
            value
        }
        _ => typing.result,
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
    let (mut span, mut library, mut lacks_branch) = (expression.span, None, false);
    let mut node = &program.origins[expression.origin];
    for step in error.path.iter().map(Some).chain([None]) {
        match node.span {
            Some(written) => (span, library) = (written, None),
            None => library = library.or(node.definition.as_ref()),
        }
        lacks_branch |= matches!(node.sugar, Sugar::Written { head: NO_BRANCH, .. });
        let Some(&child) = step.and_then(|&child| node.children.get(child as usize)) else { break };
        node = &program.origins[child];
    }
    let text = |of| types::brief(store, of, bases);
    let cause = match error.cause {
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
