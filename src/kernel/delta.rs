//! δ: what a constant does with one more argument.

use super::{Con, Metered, Store, Tag, Term};
use num_bigint::BigInt;

impl Store {
    /// δ(constant, argument), or `None` where it is undefined.
    pub fn delta(&mut self, constant: Term, argument: Term) -> Metered<Option<Term>> {
        let (Tag::Con(con), held) = self.view(constant) else {
            return Ok(None);
        };
        Ok(match (con, con.arity(), held) {
            (_, 2.., &[]) => Some(self.con(con, &[argument])),
            (Con::Cons | Con::Tagged | Con::If, _, &[first]) => Some(self.con(con, &[first, argument])),
            _ if !self.is_data(argument) => None,
            (Con::If, _, &[then, otherwise]) => {
                Some(if self.tag(argument) == Tag::Con(Con::False) { otherwise } else { then })
            }
            (_, 1, &[]) => self.unary(con, argument)?,
            (_, 2, &[first]) if self.is_data(first) => self.binary(con, first, argument)?,
            _ => None,
        })
    }

    /// Whether δ may inspect the term. It may not inspect a variable or a procedure: `eta-v` turns
    /// `λx. false x` into `false`, so a test that told them apart would prove 1 = 2.
    pub fn is_data(&self, term: Term) -> bool {
        match self.view(term) {
            (Tag::Int | Tag::Literal, _) => true,
            (Tag::Con(con), held) => held.len() == con.arity(),
            _ => false,
        }
    }

    fn boolean(&mut self, truth: bool) -> Term {
        self.con(if truth { Con::True } else { Con::False }, &[])
    }

    fn unary(&mut self, con: Con, data: Term) -> Metered<Option<Term>> {
        let (tag, children) = self.view(data);
        Ok(Some(match (con, children) {
            (Con::Car, &[first, _]) if tag == Tag::Con(Con::Cons) => first,
            (Con::Cdr, &[_, second]) if tag == Tag::Con(Con::Cons) => second,
            (Con::TagOf, &[first, _]) if tag == Tag::Con(Con::Tagged) => first,
            (Con::Untag, &[_, second]) if tag == Tag::Con(Con::Tagged) => second,
            (Con::IsTagged, _) => self.boolean(tag == Tag::Con(Con::Tagged)),
            (Con::IsNil, _) => self.boolean(tag == Tag::Con(Con::Nil)),
            (Con::IsPair, _) => self.boolean(tag == Tag::Con(Con::Cons)),
            (Con::IsBool, _) => self.boolean(matches!(tag, Tag::Con(Con::True | Con::False))),
            (Con::IsInt, _) => self.boolean(self.is_integer(data)),
            (Con::IsStr, _) => self.boolean(self.as_string(data).is_some()),
            (Con::IsSym, _) => self.boolean(self.as_symbol(data).is_some()),
            (Con::IntToStr, _) => {
                let Some(number) = self.as_integer(data) else { return Ok(None) };
                self.spend(product_cost(&number, &number))?;
                self.string(&number.to_string())?
            }
            (Con::SymToStr, _) => {
                let Some(name) = self.as_symbol(data).map(str::to_owned) else { return Ok(None) };
                self.string(&name)?
            }
            (Con::StrToSym, _) => {
                let Some(name) = self.as_string(data).map(str::to_owned) else { return Ok(None) };
                self.symbol(&name)?
            }
            (Con::CodeToStr, _) => {
                let code = self.as_int(data).and_then(|code| u32::try_from(code).ok());
                let Some(character) = code.and_then(char::from_u32) else { return Ok(None) };
                self.string(character.encode_utf8(&mut [0; 4]))?
            }
            (Con::StrLength, _) => {
                let Some(length) = self.as_string(data).map(|text| text.chars().count()) else {
                    return Ok(None);
                };
                self.spend(length as u64 / 32)?;
                self.int(length as i64)
            }
            _ => return Ok(None),
        }))
    }

    fn binary(&mut self, con: Con, left: Term, right: Term) -> Metered<Option<Term>> {
        let is_compound = matches!(self.tag(left), Tag::Con(Con::Cons | Con::Tagged));
        match con {
            Con::AtomEq if is_compound && self.tag(left) == self.tag(right) => Ok(None),
            Con::AtomEq => Ok(Some(self.boolean(left == right))),
            Con::StrAppend => match (self.as_string(left), self.as_string(right)) {
                (Some(left), Some(right)) => self.string(&[left, right].concat()).map(Some),
                _ => Ok(None),
            },
            Con::StrRef => {
                let index = self.as_int(right).and_then(|index| usize::try_from(index).ok());
                let (Some(text), Some(index)) = (self.as_string(left), index) else { return Ok(None) };
                let (found, passed) = (text.chars().nth(index), index.min(text.len()));
                self.spend(passed as u64 / 32)?;
                Ok(found.map(|character| self.int(u32::from(character).into())))
            }
            _ => match self.small_arithmetic(con, left, right) {
                Some(result) => Ok(Some(result)),
                None => self.arithmetic(con, left, right),
            },
        }
    }

    /// The result, where the operands and it fit 64 bits.
    fn small_arithmetic(&mut self, con: Con, left: Term, right: Term) -> Option<Term> {
        let (left, right) = (self.as_int(left)?, self.as_int(right)?);
        let number = match con {
            Con::Add => left.checked_add(right),
            Con::Sub => left.checked_sub(right),
            Con::Mul => left.checked_mul(right),
            Con::Quot => left.checked_div(right),
            Con::Rem => left.checked_rem(right),
            Con::Less => return Some(self.boolean(left < right)),
            Con::NumEq => return Some(self.boolean(left == right)),
            _ => None,
        };
        Some(self.int(number?))
    }

    fn arithmetic(&mut self, con: Con, left: Term, right: Term) -> Metered<Option<Term>> {
        let (Some(left), Some(right)) = (self.as_integer(left), self.as_integer(right)) else {
            return Ok(None);
        };
        let linear_cost = 4 + (left.bits() + right.bits()) / 256;
        let scales = matches!(con, Con::Mul | Con::Quot | Con::Rem);
        self.spend(linear_cost + if scales { product_cost(&left, &right) } else { 0 })?;
        let number = match con {
            Con::Add => left + right,
            Con::Sub => left - right,
            Con::Mul => left * right,
            Con::Quot if right != BigInt::ZERO => left / right,
            Con::Rem if right != BigInt::ZERO => left % right,
            Con::Less => return Ok(Some(self.boolean(left < right))),
            Con::NumEq => return Ok(Some(self.boolean(left == right))),
            _ => return Ok(None),
        };
        self.integer(number).map(Some)
    }
}

/// The work of schoolbook multiplication or division, at 16 products of words for each unit.
fn product_cost(left: &BigInt, right: &BigInt) -> u64 {
    (left.bits() / 256).saturating_mul(right.bits() / 256)
}
