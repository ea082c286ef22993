//! Fresh instances of the types of the constants and of `shift`.

use super::constrain::Inference;
use super::graph::{Graph, Head, Ty};
use crate::kernel::{Con, Store, System, Tag};

pub fn is_about_tags(con: Con) -> bool {
    matches!(con, Con::Tagged | Con::IsTagged | Con::TagOf | Con::Untag)
}

impl Inference<'_> {
    /// The types of a constant's arguments, and of its result. Tags and operations have none.
    pub fn signature(&mut self, store: &mut Store, con: Con) -> Option<(Vec<Ty>, Ty)> {
        use Con::*;
        use Tag::{Bool, IntType, String, Symbol};
        let (first, second) = (self.graph.unknown(), self.graph.unknown());
        let mut atom = |tag| self.graph.add(Head::Atom(store.make(tag, &[])), &[]);
        let mut on = |from, to| (vec![atom(from); con.arity()], atom(to));
        Some(match con {
            Tagged | IsTagged | TagOf | Untag | New | Load | Save | Emit => return None,
            CodeToStr => on(IntType, String),
            StrToSym => on(String, Symbol),
            StrRef => (vec![atom(String), atom(IntType)], atom(IntType)),
            True | False => on(Bool, Bool),
            Unit => on(Tag::Unit, Tag::Unit),
            Add | Sub | Mul | Quot | Rem => on(IntType, IntType),
            Less | NumEq => on(IntType, Bool),
            IntToStr => on(IntType, String),
            SymToStr => on(Symbol, String),
            StrLength => on(String, IntType),
            StrAppend => on(String, String),
            IsNil | IsPair | IsInt | IsStr | IsSym | IsBool | AtomEq => {
                (vec![first; con.arity()], atom(Bool))
            }
            If => (vec![first, first, atom(Bool)], first),
            Nil => (vec![], self.graph.add(Head::List, &[first])),
            Cons => (vec![first, second], self.graph.add(Head::Cell, &[first, second])),
            Car | Cdr => {
                (vec![self.graph.add(Head::Cell, &[first, second])], if con == Car { first } else { second })
            }
        })
    }

    /// An arrow of a constant, as the system writes it.
    pub fn constant_arrow(&mut self, from: Ty, mut to: Ty) -> Ty {
        let answer = self.unknown_answer();
        let mark = if self.engine.system == System::Answer { Graph::EFFECTFUL } else { Graph::PURE };
        if self.engine.system == System::Onepass {
            let result = self.graph.unknown();
            let cont = self.graph.add(Head::Arrow, &[to, result, answer, answer, mark]);
            to = self.graph.add(Head::Arrow, &[cont, result, answer, answer, mark]);
        }
        self.graph.add(Head::Arrow, &[from, to, answer, answer, mark])
    }

    /// ((τ₁ → τ₂ @[τ₃,τ₃]) → τ₄ @[τ₄,τ₅]) → τ₁ @[τ₂,τ₅]
    pub fn shift_type(&mut self) -> Ty {
        let [hole, resumed, any, value, answer] = [(); 5].map(|()| self.graph.unknown());
        let mark = self.unknown_mark();
        let captured = self.graph.add(Head::Arrow, &[hole, resumed, any, any, mark]);
        let receiver = self.graph.add(Head::Arrow, &[captured, value, value, answer, Graph::EFFECTFUL]);
        self.graph.add(Head::Arrow, &[receiver, hole, resumed, answer, Graph::EFFECTFUL])
    }
}
