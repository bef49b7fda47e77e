//! Checks the catalogues, and turns the English one into the enums of `say`.

mod catalogue;
mod generate;

use std::path::Path;
use std::{env, fs};

use catalogue::Catalogue;

fn main() {
    println!("cargo::rerun-if-changed=catalogue");
    if let Err(fault) = build() {
        println!("cargo::error={fault}");
    }
}

fn build() -> Result<(), Box<dyn std::error::Error>> {
    let english = Catalogue::read(&fs::read_to_string("catalogue/en.ftl")?)?;
    let mut tags = Vec::new();
    for file in fs::read_dir("catalogue")? {
        let path = file?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let Some(tag) = name.strip_suffix(".ftl") else { continue };
        english.check_translation(&fs::read_to_string(&path)?).map_err(|fault| format!("{name}: {fault}"))?;
        tags.push(tag.to_owned());
    }
    tags.sort();
    let folder = env::var("OUT_DIR")?;
    fs::write(Path::new(&folder).join("say.rs"), generate::enums(&english))?;
    fs::write(Path::new(&folder).join("tables.rs"), generate::tables(&english, &tags))?;
    Ok(())
}
