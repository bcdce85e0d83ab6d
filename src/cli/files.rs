//! The command line's files.

use std::{
    fs::{self, File},
    io::{Read, Write},
    path::Path,
};

use super::arguments::Reading;
use crate::error::ErrorKind;
use crate::tables::{Refusal, Remedy};
use crate::{
    error::{Error, Result},
    scenario::{Scenario, limits, link::Link},
    tables::{self, Choices, Import, write::Format},
    text::excerpt,
};

/// Reads a file, standard input or a link.
pub(super) fn read_scenario(source: &str) -> Result<Scenario> {
    let is_link =
        source.contains("#s=") || source.starts_with("http://") || source.starts_with("https://");
    if is_link && !Path::new(source).exists() {
        return Ok(Link::parse(source)?.scenario);
    }
    Scenario::from_file(&read(Path::new(source), limits::SCENARIO_FILE_BYTES)?)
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
    outcome.map_err(|cause| {
        Error::new(
            ErrorKind::System,
            format!("cannot read {}: {cause}", name_of(path)),
        )
    })?;
    Ok(bytes)
}

fn name_of(path: &Path) -> String {
    let name = path.to_string_lossy();
    if name.len() > 300 {
        excerpt(&name)
    } else {
        name.into()
    }
}

pub(super) fn in_file(path: &Path, cause: &impl ToString) -> Error {
    Error::invalid(format!("{}: {}", name_of(path), cause.to_string()))
}

impl Reading {
    pub fn choices(&self) -> Choices {
        Choices {
            sheet: self.sheet.clone(),
            encoding: self.encoding.clone(),
            decimal: self.decimal,
            dates: None,
            columns: self.column.clone(),
        }
    }
}

/// Reads a table, and prints and returns the notes on it. An error names the flag that settles it.
pub(super) fn read_table<T>(
    path: &Path,
    column_flag: &str,
    reader: impl FnOnce(&[u8]) -> Import<T>,
) -> Result<(T, Vec<String>)> {
    if fs::metadata(path).is_ok_and(|file| file.len() > tables::MOST_BYTES as u64) {
        return Err(in_file(path, &tables::too_large()));
    }
    let Import { preview, content } = reader(&read(path, tables::MOST_BYTES)?);
    let content = content.map_err(|Refusal { error, remedy }| {
        let advice = match remedy {
            None => String::new(),
            Some(Remedy::DateOrder) => " Say which with --dates dmy or --dates mdy.".into(),
            Some(Remedy::DecimalMark) => {
                " Say which with --decimal point or --decimal comma.".into()
            }
            Some(Remedy::Column(role)) => {
                format!(" Name it with {column_flag} {}=HEADER.", role.key())
            }
            Some(Remedy::Fallback(field)) => {
                format!(
                    " Name it with {column_flag} {0}=HEADER, or give a value with --set {0}=VALUE.",
                    field.key()
                )
            }
        };
        in_file(path, &format!("{error}{advice}"))
    })?;
    preview
        .notes
        .iter()
        .for_each(|note| eprintln!("note: {note}"));
    Ok((content, preview.notes))
}

/// A table to be written.
pub(super) struct Output<'a> {
    path: &'a Path,
    format: Format,
}

impl<'a> Output<'a> {
    /// Checks the name before any work is done.
    pub fn new<'b>(path: &'a Path, inputs: impl IntoIterator<Item = &'b Path>) -> Result<Self> {
        let format = Format::ALL.into_iter().find(|format| {
            path.extension()
                .is_some_and(|given| given.eq_ignore_ascii_case(format.extension()))
        });
        let format = format.ok_or_else(|| in_file(path, &"--out must end in .xlsx or .csv."))?;
        if path.canonicalize().is_ok_and(|target| {
            inputs
                .into_iter()
                .any(|input| input.canonicalize().is_ok_and(|input| input == target))
        }) {
            return Err(in_file(path, &"--out would overwrite an input."));
        }
        Ok(Self { path, format })
    }

    /// Writes beside the file and then renames, so that a failure leaves an existing one whole.
    pub fn write(self, content: impl FnOnce(Format) -> Result<Vec<u8>>) -> Result<()> {
        let (bytes, target) = (
            content(self.format)?,
            self.path
                .canonicalize()
                .unwrap_or_else(|_| self.path.into()),
        );
        let draft = target.with_extension(format!("{}.part", std::process::id()));
        let written = File::create(&draft).and_then(|mut file| {
            fs::metadata(&target)
                .ok()
                .filter(fs::Metadata::is_file)
                .map_or(Ok(()), |old| file.set_permissions(old.permissions()))?;
            file.write_all(&bytes)?;
            file.sync_all()
        });
        written
            .and_then(|()| fs::rename(&draft, &target))
            .map_err(|cause| {
                _ = fs::remove_file(&draft);
                Error::new(
                    ErrorKind::System,
                    format!("cannot write {}: {cause}", name_of(self.path)),
                )
            })
    }
}
