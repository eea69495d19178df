//! Collects every error of one derive, and knows which token each part of the model came from.

use std::fmt::Display;

use edimig_codegen::__private::{Diagnostic, Escaped, Span, TokenSpans, Word};
use proc_macro2::Ident;
use syn::LitStr;

#[derive(Default)]
pub struct Context {
    pub spans: TokenSpans,
    errors: Vec<syn::Error>,
}

impl Context {
    pub fn error(&mut self, token: proc_macro2::Span, message: impl Display) {
        self.errors.push(syn::Error::new(token, Escaped(&message.to_string())));
    }

    /// Keeps the error, if there is one.
    pub fn ok<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }

    /// Keeps a fault that the compiler has found in the model.
    pub fn report(&mut self, Diagnostic { span, message, help, .. }: Diagnostic) {
        let help = help.map(|help| format!("; {help}")).unwrap_or_default();
        self.error(self.spans.part(span), message + &help);
    }

    pub fn error_count(&self) -> usize {
        self.errors.len()
    }

    pub fn errors(&self) -> &[syn::Error] {
        &self.errors
    }

    /// A place in the model that leads back to `token`.
    pub fn place(&mut self, token: proc_macro2::Span) -> Span {
        self.spans.add(token, 1)
    }

    pub fn name(&mut self, ident: &Ident) -> Word {
        Word { text: ident.to_string(), span: self.place(ident.span()) }
    }

    pub fn text(&mut self, literal: &LitStr) -> Word {
        let text = literal.value();
        Word { span: self.spans.add_string(literal.token(), &text), text }
    }
}
