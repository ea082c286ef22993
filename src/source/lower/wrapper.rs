//! The general form of a procedure, which can be tested, compared, and called in any way.
//!
//! It is `(tagged 'procedure (IDENTITY NAME ARITY . CODE))`. The arity is `(RANGES REQUIRED . ALLOWED)`: pairs of the
//! least and the most arguments, and then two lists of keywords. The code takes an association list of keyword
//! arguments, and then a list of the others. The call is known to fit.

use super::Lowering;
use crate::kernel::Con;
use crate::source::core::{Clause, Core, Expr, ExprId, Signature};
use crate::source::read::Name;

impl Lowering<'_> {
    pub(super) fn wrap(&mut self, source: ExprId, clauses: &[Clause]) -> ExprId {
        let identity = match self.library.core[source].expr {
            Expr::Builtin(_) | Expr::Global(_) => {
                let identity = self.library.core.identity(source);
                self.core().symbol(&identity)
            }
            _ => self.identity(source),
        };
        let core = self.core();
        let name = match core.procedure_name(source) {
            Some(name) => core.symbol(&name),
            None => core.boolean(false),
        };
        let (arity, code) = (arity(core, &core.signatures(source)), dispatch(core, clauses));
        let payload = core.list(&[identity, name, arity], Some(code));
        core.tagged("procedure", payload)
    }
}

fn arity(core: &mut Core, signatures: &[Signature]) -> ExprId {
    let range = |signature: &Signature| {
        let least = core.number(signature.least);
        let most = match signature.most {
            Some(most) => core.number(most),
            None => core.boolean(false),
        };
        core.list(&[least], Some(most))
    };
    let ranges: Vec<_> = signatures.iter().map(range).collect();
    let symbols = |core: &mut Core, names: &[Name]| {
        let symbols: Vec<_> = names.iter().map(|name| core.symbol(name)).collect();
        core.list(&symbols, None)
    };
    let keywords = signatures.iter().find_map(|signature| signature.keywords.as_ref());
    let required = symbols(core, keywords.map_or(&[], |it| &it.required));
    let allowed = match keywords.map_or(Some(&[][..]), |it| it.allowed.as_deref()) {
        Some(allowed) => symbols(core, allowed),
        None => core.boolean(true),
    };
    let ranges = core.list(&ranges, None);
    core.list(&[ranges, required], Some(allowed))
}

fn dispatch(core: &mut Core, clauses: &[Clause]) -> ExprId {
    let names = ["keywords", "arguments", "count"].map(|name| core.variable(Some(name.into())));
    let [keywords, arguments, count] = names.map(|name| core.local(name));
    let mut body = None;
    for Clause { signature, code } in clauses.iter().rev() {
        let mut operands = Vec::from_iter(signature.keywords.as_ref().map(|_| keywords));
        let mut rest = arguments;
        for _ in 0..signature.least {
            operands.push(core.operate(Con::Car, &[rest]));
            rest = core.operate(Con::Cdr, &[rest]);
        }
        operands.extend(signature.takes_more().then_some(rest));
        let call = core.call(*code, &operands);
        body = Some(body.map_or(call, |otherwise| {
            let (least, mut tests) = (core.number(signature.least), Vec::new());
            tests.push(core.call_named(if signature.takes_more() { "<=" } else { "=" }, &[least, count]));
            if clauses.iter().any(|clause| clause.signature.keywords.is_some()) {
                tests.push(core.operate(Con::IsNil, &[keywords]));
            }
            let test = core.and(&tests);
            core.branch(test, call, otherwise)
        }));
    }
    let mut body = body.unwrap_or_else(|| core.constant(Con::Unit));
    if clauses.len() > 1 {
        let length = core.call_library("length", &[arguments]);
        body = core.bind(vec![(Some(names[2]), length)], body);
    }
    core.lambda(&names[..2], body)
}
