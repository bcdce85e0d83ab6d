//! The command line's files.

use std::{
    fs::{self, File},
    io::{self, Read, Write},
    path::Path,
};

use super::account;
use crate::{
    error::{Error, ErrorKind, Result},
    import::{Import, Preview, Refusal, Remedy},
    scenario::{limits, link::Link},
    sheets::{self, write::Format},
    text::excerpt,
};

/// The bytes of a name that a message shows whole. What is longer is likelier pasted content than a path.
const LONGEST_NAME: usize = 300;

/// Reads a file, standard input or a link.
pub(super) fn read_scenario(source: &str) -> Result<Link> {
    let is_link =
        Link::is_in(source) || source.starts_with("http://") || source.starts_with("https://");
    if is_link && !Path::new(source).exists() {
        return Link::parse(source);
    }
    Link::from_file(&read(Path::new(source), limits::SCENARIO_FILE_BYTES)?)
}

/// Reads one byte more than `limit` at most, so that the caller can refuse an endless input.
pub(super) fn read(path: &Path, limit: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut take = |source: &mut dyn Read| source.take(limit as u64 + 1).read_to_end(&mut bytes);
    let outcome = if path == Path::new("-") {
        take(&mut io::stdin())
    } else {
        File::open(path).and_then(|mut file| take(&mut file))
    };
    outcome.map_err(|cause| cannot("read", path, &cause))?;
    Ok(bytes)
}

fn name_of(path: &Path) -> String {
    let name = path.to_string_lossy();
    if name.len() > LONGEST_NAME {
        excerpt(&name)
    } else {
        name.into()
    }
}

fn cannot(verb: &str, path: &Path, cause: &io::Error) -> Error {
    let message = format!("cannot {verb} {}: {cause}", name_of(path));
    Error::new(ErrorKind::System, message)
}

/// The same fault, with the file's name before its message.
pub(super) fn in_file(path: &Path, error: Error) -> Error {
    error.within(&name_of(path))
}

/// How a table was read.
pub(super) struct TableReport<'a> {
    path: &'a Path,
    account: Vec<String>,
    pub notes: Vec<String>,
}

impl<'a> TableReport<'a> {
    /// A refusal becomes an error that names the flag that settles it.
    pub fn of(
        path: &'a Path,
        column_flag: &str,
        preview: &Preview,
        refusal: Option<Refusal>,
    ) -> Result<Self> {
        if let Some(refusal) = refusal {
            return Err(in_file(path, with_advice(refusal, column_flag)));
        }
        Ok(Self {
            path,
            account: account::lines(&preview.account),
            notes: preview.notes.clone(),
        })
    }

    /// On standard error.
    pub fn print(&self) {
        for line in &self.account {
            eprintln!("{}: {line}", name_of(self.path));
        }
        for note in &self.notes {
            eprintln!("note: {note}");
        }
    }
}

pub(super) fn read_table_bytes(path: &Path) -> Result<Vec<u8>> {
    if fs::metadata(path).is_ok_and(|file| file.len() > sheets::MOST_BYTES as u64) {
        return Err(in_file(path, sheets::too_large()));
    }
    read(path, sheets::MOST_BYTES)
}

/// Reads a table, and reports on it.
pub(super) fn read_table<T>(path: &Path, reader: impl FnOnce(&[u8]) -> Import<T>) -> Result<T> {
    let Import { preview, content } = reader(&read_table_bytes(path)?);
    TableReport::of(path, "--column", &preview, content.as_ref().err().cloned())?.print();
    content.map_err(|refusal| refusal.error)
}

fn with_advice(Refusal { error, remedy }: Refusal, column_flag: &str) -> Error {
    let advice = match remedy {
        None => return error,
        Some(Remedy::DateOrder) => "Say which with --dates ymd, --dates dmy or --dates mdy.".into(),
        Some(Remedy::DecimalMark) => "Say which with --decimal point or --decimal comma.".into(),
        Some(Remedy::HeaderRow) => format!(
            "Name the header's row with {}.",
            column_flag.replace("column", "header-row")
        ),
        Some(Remedy::Period) => {
            "Say which with --period day, --period week or --period month.".into()
        }
        Some(Remedy::LeadTimeUnit) => {
            "Say which with --lead-time-unit days or --lead-time-unit weeks.".into()
        }
        Some(Remedy::Sign) => "Say which with --sign positive or --sign negative.".into(),
        Some(Remedy::Kinds) => {
            "Say what each is with --sale, --return or --skip HEADER=VALUE.".into()
        }
        Some(Remedy::Warehouse) => "Name it with --warehouse NAME.".into(),
        Some(Remedy::Column(role)) => format!("Name it with {column_flag} {}=HEADER.", role.key()),
        Some(Remedy::Fallback(field)) => {
            let key = field.key();
            format!(
                "Name it with {column_flag} {key}=HEADER, or give a value with --set {key}=VALUE."
            )
        }
    };
    let advised = Error::new(error.kind(), format!("{error} {advice}"));
    match error.place() {
        Some(place) => advised.at(place.clone()),
        None => advised,
    }
}

/// A table to be written.
pub(super) struct Output<'a> {
    path: &'a Path,
    format: Format,
}

impl<'a> Output<'a> {
    /// Checks the name before any work is done.
    pub fn new<'b>(path: &'a Path, inputs: impl IntoIterator<Item = &'b Path>) -> Result<Self> {
        let refuse = |message| Err(in_file(path, Error::invalid(message)));
        let extension = path.extension().unwrap_or_default();
        let is_named = |format: &Format| extension.eq_ignore_ascii_case(format.extension());
        let Some(format) = Format::ALL.into_iter().find(is_named) else {
            return refuse("--out must end in .xlsx or .csv.");
        };
        if inputs.into_iter().any(|input| is_same_file(input, path)) {
            return refuse("--out would overwrite an input.");
        }
        Ok(Self { path, format })
    }

    pub fn format(&self) -> Format {
        self.format
    }

    /// Writes beside the file and then renames, so that a failure leaves an existing one whole.
    pub fn write(self, content: impl FnOnce(Format) -> Result<Vec<u8>>) -> Result<()> {
        let bytes = content(self.format)?;
        let target = self
            .path
            .canonicalize()
            .unwrap_or_else(|_| self.path.into());
        let draft = target.with_extension(format!("{}.part", std::process::id()));
        replace(&target, &draft, &bytes).map_err(|cause| {
            _ = fs::remove_file(&draft);
            cannot("write", self.path, &cause)
        })
    }
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}

/// Writes `draft` with the permissions of `target`, and moves it there.
fn replace(target: &Path, draft: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = File::create(draft)?;
    if let Ok(old) = fs::metadata(target)
        && old.is_file()
    {
        file.set_permissions(old.permissions())?;
    }
    file.write_all(bytes)?;
    file.sync_all()?;
    drop(file);
    fs::rename(draft, target)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        error::Place,
        import::{Choices, sales},
    };

    #[test]
    fn an_error_keeps_its_kind_and_place_when_it_gains_a_name_and_advice() {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, "qty,date\n1,01/02/2025\n").unwrap();
        let reader = |bytes: &[u8]| sales::read(bytes, &Choices::default());
        let error = read_table(file.path(), reader).err().unwrap();
        assert_eq!(error.kind(), ErrorKind::Ambiguous);
        assert_eq!(error.place(), Some(&Place::Position { row: 2, column: 2 }));
        assert!(error.to_string().starts_with(&name_of(file.path())));
        assert!(error.to_string().ends_with("--dates mdy."));
    }
}
