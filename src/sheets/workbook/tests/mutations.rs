//! Damaged workbooks are read or refused, without a panic, a hang or a huge allocation.

use std::{
    io::{Cursor, Read, Write},
    sync::{
        LazyLock,
        mpsc::{RecvTimeoutError, channel},
    },
    time::Duration,
};

use super::{damage::Damage, zipped};
use crate::sheets::read;

/// For each sample, unless `MUTATION_CASES` asks for more. More find rarer faults, and slow down every run.
static CASES: LazyLock<u64> =
    LazyLock::new(|| std::env::var("MUTATION_CASES").map_or(300, |cases| cases.parse().unwrap()));
/// The cells' budget for a small file, with room for vectors that double.
const MOST_MEMORY: u64 = 120_000_000;
/// No measure of speed: a case takes milliseconds, and this only ends one that never would.
const HANG: Duration = Duration::from_secs(120);

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/data/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

type Edit = fn(&mut Damage, &[u8]) -> Vec<u8>;

/// Reads damaged copies of a file, and counts those that are not refused. A failure names the seed of its copy.
fn copies_read(name: &str, file: Vec<u8>, damaged: Edit) -> u64 {
    assert!(read(&file, None).is_ok(), "{name}");
    let (sender, outcomes) = channel();
    std::thread::spawn(move || {
        for seed in 0..*CASES {
            let copy = damaged(&mut Damage::new(seed), &file);
            let mut is_read = false;
            let memory = allocation_counter::measure(|| is_read = read(&copy, None).is_ok());
            _ = sender.send((is_read, memory.bytes_max));
        }
    });
    let mut copies_read = 0;
    for seed in 0..*CASES {
        let (is_read, memory) = outcomes
            .recv_timeout(HANG)
            .unwrap_or_else(|fault| match fault {
                RecvTimeoutError::Timeout => panic!("{name}, seed {seed}: the reader hangs"),
                RecvTimeoutError::Disconnected => panic!("{name}, seed {seed}: the reader panics"),
            });
        assert!(
            memory <= MOST_MEMORY,
            "{name}, seed {seed}: the reader takes {memory} bytes"
        );
        copies_read += u64::from(is_read);
    }
    copies_read
}

/// Damage that was always refused at the door, or that never mattered, would test nothing.
fn survives(name: &str, file: Vec<u8>, damaged: Edit) {
    let count = copies_read(name, file, damaged);
    assert!(
        (*CASES / 20..*CASES).contains(&count),
        "{name}: {count} copies were read"
    );
}

/// Damages a part and packs it again, so that its checksum is right.
fn inside_zip(damage: &mut Damage, file: &[u8]) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(Cursor::new(file)).unwrap();
    let mut parts = Vec::new();
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).unwrap();
        let name = part.name().unwrap().to_string();
        let mut bytes = Vec::new();
        part.read_to_end(&mut bytes).unwrap();
        if !name.contains("theme") && !name.contains("docProps") {
            parts.push((name, bytes));
        }
    }
    let has_cells = |name: &str| name == "content.xml" || name.ends_with("sheet1.xml");
    let any = damage.below(parts.len());
    let main = parts.iter().position(|(name, _)| has_cells(name)).unwrap();
    match damage.below(10) {
        0 => _ = parts.remove(any),
        1 => parts[any].1 = parts[main].1.clone(),
        2..6 => parts[any].1 = damage.markup(&parts[any].1),
        _ => parts[main].1 = damage.markup(&parts[main].1),
    }
    zipped(&parts)
}

/// Damages the records, and stores them in a sound compound file.
fn inside_compound(damage: &mut Damage, file: &[u8]) -> Vec<u8> {
    let mut compound = cfb::CompoundFile::open(Cursor::new(file.to_vec())).unwrap();
    let mut stream = Vec::new();
    compound
        .open_stream("Workbook")
        .unwrap()
        .read_to_end(&mut stream)
        .unwrap();
    let mut compound = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    compound
        .create_stream("Workbook")
        .unwrap()
        .write_all(&damage.records(&stream))
        .unwrap();
    compound.into_inner().into_inner()
}

#[test]
fn damaged_xlsx_files() {
    for name in [
        "imports/formula-without-result.xlsx",
        "imports/group-rows.xlsx",
        "imports/lead-time-merged.xlsx",
        "imports/lead-time-unit-in-format.xlsx",
    ] {
        survives(name, sample(name), inside_zip);
    }
}

#[test]
fn damaged_ods_files() {
    let runs = r#"<office:document><spreadsheet><table><table-row number-rows-repeated="2">
        <table-cell number-columns-repeated="2" number-rows-spanned="2"><p><s c="2"/>a</p></table-cell>
        <table-cell value-type="time" time-value="PT1H"/></table-row></table></spreadsheet></office:document>"#;
    survives("runs", runs.into(), Damage::markup);
    let cells = sample("tables/cells.fods");
    survives(
        "zipped cells",
        zipped(&[("content.xml", &cells)]),
        inside_zip,
    );
    survives("flat cells", cells, Damage::markup);
    survives("sales.ods", sample("tables/sales.ods"), inside_zip);
}

#[test]
fn damaged_archives_are_mostly_refused() {
    for name in ["tables/sales-1904.xlsx", "tables/sales.ods"] {
        assert!(
            copies_read(name, sample(name), Damage::bytes) < *CASES / 2,
            "{name}"
        );
    }
}

#[test]
fn damaged_xls_files() {
    for name in ["tables/cells.xls", "tables/sales.xls"] {
        survives(name, sample(name), inside_compound);
        survives(&format!("the bytes of {name}"), sample(name), Damage::bytes);
    }
}

#[test]
fn damaged_web_pages() {
    let report = "<html><meta charset=\"utf-8\"><style>td{}</style><!-- page 1 --><h1>Łódź</h1><table>\
        <tr><th rowspan=\"2\">A&amp;B</th><th colspan=\"2\">&#8364;</th></tr>\
        <tr style=\"display:none\"><td style=\"padding-left:12px\">=\"007\"</td>\
        <td><table><tr><td>1</td></tr></table></td></tr></table></html>";
    survives("a report", report.into(), Damage::markup);
    survives(
        "web-page.xls",
        sample("imports/web-page.xls"),
        Damage::markup,
    );
}

#[test]
fn damaged_xml_2003_files() {
    survives("cells.xml", sample("tables/cells.xml"), Damage::markup);
}
