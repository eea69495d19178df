//! Checks the use cases that a build names.

use super::load_all::Loaded;
use crate::error::Error;
use crate::names;

/// The fault in naming the use case `id` of this module, if there is one.
pub fn fault(loaded: &Loaded, module: &str, id: &str) -> Option<Error> {
    let modules: Vec<_> = loaded.guides.iter().map(names::module).collect();
    let list = |names: &[String]| if names.is_empty() { "none".into() } else { names.join(", ") };
    let mut ids = loaded.handbooks.numbered_use_cases(module);
    ids.sort_unstable();
    ids.dedup();
    let cause = if ids.iter().any(|known| known == id) {
        return None;
    } else if modules.iter().any(|name| name == module) {
        format!("the numbered use cases in its rules files are {}", list(&ids))
    } else {
        format!("the build has no such module, but {}", list(&modules))
    };
    Some(Error::new(format!("there can be no types for use case {id:?} of {module:?}: {cause}")))
}
