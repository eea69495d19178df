//! The compiler's entry point for build scripts and tools.

mod in_place;
mod load_all;
mod sources;
mod warnings;

use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fs};

use proc_macro2::TokenStream;

pub use self::in_place::in_place;
use self::load_all::{Loaded, load_all};
use self::sources::{Input, Source};
use crate::error::Error;
use crate::{emit, print};

/// The file that `edimig::include_messages!` includes.
const OUTPUT: &str = "edimig_messages.rs";

/// Compiles descriptions to a module for each, and an `AnyMessage` over all of them.
///
/// ```no_run
/// // build.rs
/// fn main() -> std::process::ExitCode {
///     edimig_codegen::Builder::new().dir("spec").run()
/// }
/// ```
///
/// The crate then gets the code with `edimig::include_messages!()`. Relative paths start at the
/// current directory, which in a build script is the package's root.
#[derive(Debug, Clone, Default)]
#[must_use = "a builder does nothing until `run`, `compile` or `generate` is called"]
pub struct Builder {
    inputs: Vec<Input>,
    serde: bool,
    derives: Vec<String>,
    out_dir: Option<PathBuf>,
}

impl Builder {
    /// A builder with no descriptions, which would give an empty `AnyMessage`.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds every description (`.mig`) and rules file (`.ahb`) of a folder, but no hidden files and
    /// none from folders within it. A folder without any is an error.
    pub fn dir(mut self, path: impl Into<PathBuf>) -> Self {
        self.inputs.push(Input::Dir(path.into()));
        self
    }

    /// Adds one description, or one rules file if the name ends in `.ahb`.
    pub fn file(mut self, path: impl Into<PathBuf>) -> Self {
        self.inputs.push(Input::File(path.into()));
        self
    }

    /// Adds a description that is not in a file. Errors call it `name`. If that ends in `.ahb`, the
    /// text is that of a rules file.
    pub fn source(mut self, name: impl Into<String>, text: impl Into<String>) -> Self {
        self.inputs
            .push(Input::Text(Source { name: name.into(), bytes: text.into().into_bytes() }));
        self
    }

    /// Whether the types implement serde's traits, which needs the `serde` feature of `edimig`.
    /// Off by default.
    pub fn serde(mut self, enabled: bool) -> Self {
        self.serde = enabled;
        self
    }

    /// Adds a derive to the generated types, by its full path: `"schemars::JsonSchema"`.
    pub fn derive(mut self, path: impl Into<String>) -> Self {
        self.derives.push(path.into());
        self
    }

    /// Writes `edimig_messages.rs` to this folder, which is created if need be, instead of
    /// cargo's `OUT_DIR`.
    pub fn out_dir(mut self, path: impl Into<PathBuf>) -> Self {
        self.out_dir = Some(path.into());
        self
    }

    /// Does what [`compile`](Self::compile) does, and prints its errors. Return the result from
    /// the build script's `main`.
    #[must_use = "return it from `main`, or the build goes on after an error"]
    pub fn run(&self) -> ExitCode {
        match self.compile() {
            Ok(()) => ExitCode::SUCCESS,
            Err(error) => {
                eprintln!("{error}");
                ExitCode::FAILURE
            }
        }
    }

    /// Writes `edimig_messages.rs`, unless it is up to date, and tells cargo to run the build
    /// script again when a description is edited, added or removed.
    ///
    /// # Errors
    ///
    /// Those of [`generate`](Self::generate), and an output folder that is unknown or cannot be
    /// written.
    pub fn compile(&self) -> Result<(), Error> {
        for path in sources::watched(&self.inputs) {
            println!("cargo::rerun-if-changed={path}");
        }
        for warning in self.warnings() {
            println!("cargo::warning={warning}");
        }
        let code = self.code(print::FORMATTED_IN_A_BUILD)?;
        let folder = self.out_dir.clone().or_else(|| env::var_os("OUT_DIR").map(PathBuf::from));
        let folder = folder.ok_or_else(|| {
            Error::new("OUT_DIR is not set; outside a build script, call `out_dir`")
        })?;
        let path = folder.join(OUTPUT);
        // An untouched file keeps its time, so that cargo does not compile it again.
        if fs::read(&path).is_ok_and(|old| old == code.as_bytes()) {
            return Ok(());
        }
        fs::create_dir_all(&folder)
            .and_then(|()| fs::write(&path, code))
            .map_err(|error| Error::new(format!("cannot write {}: {error}", path.display())))
    }

    /// Gives the formatted code, and neither writes nor prints anything.
    ///
    /// # Errors
    ///
    /// One error holds every fault of every description, and every path that cannot be read.
    pub fn generate(&self) -> Result<String, Error> {
        self.code(print::FORMATTED_FOR_READING)
    }

    fn code(&self, most_formatted: usize) -> Result<String, Error> {
        let code = print::print(tokens(self)?, most_formatted).map_err(|error| {
            Error::new(format!(
                "the generated code does not parse, which is a bug in edimig: {error}"
            ))
        })?;
        Ok(format!(
            "// @generated by edimig-codegen. Edit the descriptions, not this file.\n\n{code}"
        ))
    }

    fn derive_paths(&self, errors: &mut Vec<Error>) -> Vec<syn::Path> {
        let mut paths = Vec::new();
        for (index, text) in self.derives.iter().enumerate() {
            match syn::parse::Parser::parse_str(syn::Path::parse_mod_style, text) {
                Ok(_) if self.derives[..index].contains(text) => {}
                Ok(path) => paths.push(path),
                Err(_) => errors.push(Error::new(format!(
                    "`{text}` is not the path of one derive, such as `schemars::JsonSchema`"
                ))),
            }
        }
        paths
    }
}

/// The code that [`Builder::generate`] formats.
pub fn tokens(builder: &Builder) -> Result<TokenStream, Error> {
    let mut errors = Vec::new();
    let options =
        emit::Options { serde: builder.serde, derives: builder.derive_paths(&mut errors) };
    let loaded =
        load_all(&sources::gather(&builder.inputs, &mut errors)).unwrap_or_else(|faulty| {
            errors.extend(faulty.into_iter().map(|(_, error)| error));
            Loaded::default()
        });
    Error::join(errors)?;
    Ok(emit::messages(&loaded.guides, &loaded.handbooks, &options))
}
