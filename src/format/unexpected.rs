//! Puts a syntax error into words.

use super::Error;
use super::lexer::Lexer;

impl Lexer<'_> {
    /// An error for a word that the certificate's version does not have.
    #[cold]
    pub fn too_new(&self) -> Error {
        self.error(format_args!("`{}` needs version 2 of the format", self.spelling().escape_ascii()))
    }

    /// An error that says what should have stood in place of the current token.
    #[cold]
    pub fn expected(&self, wanted: impl std::fmt::Display) -> Error {
        let found = String::from_utf8_lossy(self.spelling());
        let shown: String = found.chars().take(40).filter(|character| !character.is_control()).collect();
        match found.chars().next() {
            None => self.error(format_args!("the file ends early: expected {wanted}")),
            Some('“' | '”' | '„' | '‘' | '’') => {
                self.error(format_args!("expected {wanted}, and found a typographic quote: use a plain \""))
            }
            _ => self.error(format_args!("expected {wanted}, and found `{shown}`")),
        }
    }
}
