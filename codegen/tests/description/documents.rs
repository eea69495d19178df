//! The descriptions in the manual are valid.

use std::fs;
use std::path::Path;

use edimig_codegen::__private::load;

#[test]
fn every_mig_block_loads() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let pages = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.chain([root.join("README.md")]);
    let mut blocks = 0;
    for page in pages.filter(|it| it.is_file() && it.extension().is_some_and(|it| it == "md")) {
        let text = fs::read_to_string(&page).unwrap();
        for (start, fence) in text.match_indices("```mig") {
            let block = text[start + fence.len()..].split("```").next().unwrap();
            // Blank lines in front make the errors' line numbers those of the page.
            let padded = "\n".repeat(text[..start].matches('\n').count()) + block;
            load(&page.display().to_string(), padded.as_bytes()).unwrap();
            blocks += 1;
        }
    }
    assert!(blocks > 0);
}
