//! Gives the things of one scope names that differ.

use std::collections::{HashMap, HashSet};

use edimig_codegen::__private::names::is_keyword;

/// Something to name, with its names from the plainest to the most telling. There is at least one.
pub(crate) struct Wish<'a> {
    /// May hold the older description's name already.
    pub name: &'a mut Option<String>,
    pub candidates: Vec<String>,
}

/// The names that are taken in a struct, an enum or a module.
#[derive(Default)]
pub(crate) struct Scope {
    taken: HashSet<String>,
    /// Whether the names become PascalCase, where `typ_2` and `typ2` are the same.
    folded: bool,
}

impl Scope {
    pub fn folded() -> Self {
        Self { folded: true, ..Self::default() }
    }

    /// Takes a name, and tells whether it was free.
    pub fn claim(&mut self, name: &str) -> bool {
        let key = if self.folded { name.replace('_', "") } else { name.to_owned() };
        !is_keyword(name) && self.taken.insert(key)
    }

    /// Keeps the names that wishes come with, unless they are taken, and fills in the others.
    pub fn grant(&mut self, mut wishes: Vec<Wish>) {
        for wish in &mut wishes {
            wish.name.take_if(|name| !self.claim(name));
        }
        self.fill(wishes);
    }

    /// Names what has no name. All that want the same name go on to their next, so that no name
    /// depends on the guide's order.
    pub fn fill(&mut self, mut wishes: Vec<Wish>) {
        let rounds = wishes.iter().map(|wish| wish.candidates.len()).max().unwrap_or_default();
        for round in 0..rounds {
            wishes.retain(|wish| wish.name.is_none());
            let candidate =
                |wish: &Wish| wish.candidates[round.min(wish.candidates.len() - 1)].clone();
            let mut demand = HashMap::<_, usize>::new();
            wishes.iter().for_each(|wish| *demand.entry(candidate(wish)).or_default() += 1);
            for wish in &mut wishes {
                *wish.name = Some(candidate(wish)).filter(|it| demand[it] == 1 && self.claim(it));
            }
        }
        // Nothing in the guide tells the rest apart.
        let mut numbers = HashMap::<String, u32>::new();
        for wish in wishes.into_iter().filter(|wish| wish.name.is_none()) {
            let stem = &wish.candidates[0];
            let is_snake = stem.starts_with(char::is_lowercase);
            let gap = if is_snake || stem.ends_with(char::is_numeric) { "_" } else { "" };
            let number = numbers.entry(stem.clone()).or_default();
            while wish.name.is_none() {
                *number += 1;
                *wish.name = Some(format!("{stem}{gap}{number}")).filter(|name| self.claim(name));
            }
        }
    }
}
