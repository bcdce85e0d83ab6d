//! The command line's files.

use std::{fs::File, io::Read, path::Path};

use crate::{
    error::{Error, Result},
    scenario::{Checked, limits, link::Link},
    text::excerpt,
};

/// Reads a file, standard input or a link.
pub(super) fn read_scenario(source: &str) -> Result<Checked> {
    let is_link = source.contains("#s=") || source.starts_with("http://") || source.starts_with("https://");
    if is_link && !Path::new(source).exists() {
        return Ok(Link::parse(source)?.scenario);
    }
    Checked::from_file(&read(Path::new(source), limits::SCENARIO_FILE_BYTES)?)
}

/// Reads one byte more than `limit` at most, so that the caller can refuse an endless input.
pub(super) fn read(path: &Path, limit: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut take = |source: &mut dyn Read| source.take(limit as u64 + 1).read_to_end(&mut bytes);
    let outcome = if path == Path::new("-") {
        take(&mut std::io::stdin())
    } else {
        File::open(path).and_then(|mut file| take(&mut file))
    };
    outcome.map_err(|cause| Error::new(format!("cannot read {}: {cause}", name_of(path))))?;
    Ok(bytes)
}

fn name_of(path: &Path) -> String {
    let name = path.to_string_lossy();
    if name.len() > 300 { excerpt(&name) } else { name.into() }
}
