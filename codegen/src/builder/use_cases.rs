//! Checks the use cases that a build names.

use super::load_all::Loaded;
use crate::error::Error;
use crate::names;

/// The fault in naming the use case `id` of this module, if there is one.
pub fn fault(loaded: &Loaded, module: &str, id: &str) -> Option<Error> {
    let modules: Vec<_> = loaded.guides.iter().map(names::module).collect();
    let list = |names: &[String]| if names.is_empty() { "none".into() } else { names.join(", ") };
    let cause = match modules.iter().position(|name| name == module) {
        None => format!("the build has no such module, but {}", list(&modules)),
        Some(index) => {
            let all = loaded.handbooks[index].iter().flat_map(|handbook| &handbook.use_cases);
            let numbered = all.filter(|it| it.when.is_none());
            let mut ids: Vec<_> = numbered.map(|it| it.id.clone()).collect();
            if ids.iter().any(|known| known == id) {
                return None;
            }
            ids.sort_unstable();
            ids.dedup();
            format!("the numbered use cases in its rules files are {}", list(&ids))
        }
    };
    Some(Error::new(format!("there can be no types for use case {id:?} of {module:?}: {cause}")))
}
