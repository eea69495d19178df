//! Lists the package's `.mig` files, so that adding one needs no second edit.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    // The folder itself, so that a removed file is noticed too.
    println!("cargo::rerun-if-changed=.");

    let mut file_names = Vec::new();
    for entry in fs::read_dir(".")? {
        let file_name = entry?.file_name().to_string_lossy().into_owned();
        // Editors keep locks and backups in hidden files.
        if file_name.ends_with(".mig") && !file_name.starts_with('.') {
            file_names.push(file_name);
        }
    }
    file_names.sort();

    let mut list = String::from("&[\n");
    for file_name in file_names {
        writeln!(list, "    description!({file_name:?}),")?;
    }
    list.push_str("]\n");

    let out_dir = env::var_os("OUT_DIR").ok_or("cargo did not set OUT_DIR")?;
    Ok(fs::write(Path::new(&out_dir).join("descriptions.rs"), list)?)
}
