//! Lists the package's `.mig` and `.ahb` files, so that adding one needs no second edit.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    // The folder itself, so that a removed file is noticed too.
    println!("cargo::rerun-if-changed=.");

    let mut file_names = Vec::new();
    for entry in fs::read_dir(".")? {
        file_names.push(entry?.file_name().to_string_lossy().into_owned());
    }
    // Editors keep locks and backups in hidden files.
    file_names.retain(|file_name| !file_name.starts_with('.'));
    file_names.sort();

    let out_dir = env::var_os("OUT_DIR").ok_or("cargo did not set OUT_DIR")?;
    for (extension, entry) in [("mig", "Description"), ("ahb", "RulesFile")] {
        let mut list = String::from("&[\n");
        for file_name in file_names.iter().filter(|it| it.ends_with(&format!(".{extension}"))) {
            writeln!(list, "    entry!({entry}, {file_name:?}),")?;
        }
        list.push_str("]\n");
        fs::write(Path::new(&out_dir).join(format!("{extension}.rs")), list)?;
    }
    Ok(())
}
