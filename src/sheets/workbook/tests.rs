#[cfg(not(target_arch = "wasm32"))]
mod damage;
#[cfg(not(target_arch = "wasm32"))]
mod mutations;

use std::io::{Cursor, Write};

use rust_xlsxwriter::{Format as CellFormat, Workbook, Worksheet};

use super::number_format::NumberFormat;
use crate::{
    error::{Error, ErrorKind},
    sheets::{
        cell::{Cell, Fault},
        grid::Grid,
        read,
        write::{self, Sheet, Value},
    },
};

fn sheets(bytes: impl AsRef<[u8]>) -> Vec<Grid> {
    read(bytes.as_ref(), None).unwrap()
}

fn sheet(bytes: impl AsRef<[u8]>) -> Grid {
    sheets(bytes).remove(0)
}

fn refusal(bytes: impl AsRef<[u8]>) -> Error {
    read(bytes.as_ref(), None).err().unwrap()
}

fn rows(grid: &Grid) -> Vec<String> {
    Vec::from_iter((0..grid.len()).map(|row| Vec::from_iter(grid.texts(row)).join("|")))
}

fn zipped(parts: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        archive
            .start_file(name.as_ref(), zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(bytes.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn xlsx(fill: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    fill(book.add_worksheet());
    book.save_to_buffer().unwrap()
}

fn raw_xlsx(sheet: &str) -> Vec<u8> {
    zipped(&[
        (
            "xl/workbook.xml",
            r#"<workbook><sheet name="S" r:id="a"/></workbook>"#,
        ),
        (
            "xl/_rels/workbook.xml.rels",
            r#"<Relationship Id="a" Type="x/worksheet" Target="/xl/s.xml"/>"#,
        ),
        ("xl/s.xml", &format!("<worksheet>{sheet}</worksheet>")),
    ])
}

fn ods(rows: &str) -> Vec<u8> {
    zipped(&[(
        "content.xml",
        &format!("<spreadsheet><table>{rows}</table></spreadsheet>"),
    )])
}

#[test]
fn a_format_that_carries_meaning_makes_text() {
    for (code, number, expected) in [
        ("000000", 123.0, "000123"),
        ("000\\-000", 1_234_567.0, "1234-567"),
        ("\"SKU-\"0000", 12.0, "SKU-0012"),
        ("\"Week \"0", 7.0, "Week 7"),
        ("0%", 0.07, "7%"),
        ("0.0\"%\"", 25.0, "25%"),
        ("0 \"days\"", 84.0, "84 days"),
        ("General\" Wochen\"", 1.125, "1.1250 Wochen"),
        ("#,##0\\ \\d", 3.0, "3 d"),
        ("0.0 \"pcs/day\";[Red]-0.0", 0.5, "0.5 pcs/day"),
        ("[hh]:mm:ss", 7.0, "168 hours"),
        ("[hh]:mm", 1.0 / 24.0, "1 hour"),
        ("h:mm AM/PM", 0.5, "12:00:00"),
        ("[$-409]mmm\\-yy;@", 45_717.0, "2025-03-01"),
        ("dd.mm.yyyy hh:mm:ss.000", 45_717.99, "2025-03-01"),
    ] {
        let mut text = String::new();
        assert_eq!(
            NumberFormat::of(code).show(number, false, &mut text),
            Cell::of_text(expected),
            "{code}"
        );
    }
}

#[test]
fn other_formats_leave_a_number_whole() {
    let plain = [
        "General",
        "@",
        "0",
        "#,##0.00",
        "0 \"pcs\"",
        "0.00E+00",
        "# ?/?",
        "[$-409]0",
        "[Red]0;(0)",
    ];
    let money = [
        "$#,##0",
        "#,##0.00\\ [$€-407]",
        "0 \"EUR\"",
        "_-\"£\"* #,##0_-",
        "0.00\\ \"zł\"",
    ];
    for code in plain.into_iter().chain(money) {
        let mut text = String::new();
        let cell = NumberFormat::of(code).show(1234.5678, false, &mut text);
        assert_eq!((cell.text, cell.is_number), ("1234.5678", true), "{code}");
        assert_eq!(cell.is_money, money.contains(&code), "{code}");
    }
}

#[test]
fn errors_are_known_in_many_languages() {
    for text in [
        "#N/A",
        "#NV",
        "#BEZUG!",
        "#¡VALOR!",
        "#NOM?",
        "#Н/Д",
        "#DIV/0!",
        "Err:502",
        "#####",
    ] {
        assert_eq!(Cell::of_text(text).fault(), Some(Fault::Error), "{text}");
    }
    for text in ["#", "#12", "#REF", "#1 Store!", "N/A", "=1+1"] {
        assert_eq!(Cell::of_text(text).fault(), None, "{text}");
    }
}

#[test]
fn every_kind_of_workbook_shows_the_same_cells() {
    let files: [&[u8]; 3] = [
        include_bytes!("../../../tests/data/tables/cells.xls"),
        include_bytes!("../../../tests/data/tables/cells.fods"),
        include_bytes!("../../../tests/data/tables/cells.xml"),
    ];
    for file in files {
        let grids = sheets(file);
        let grid = &grids[0];
        assert_eq!(grids.len(), 1);
        assert_eq!(
            rows(grid)[..3],
            [
                "Report",
                "000123|25%|84 days|168 hours|9.5|2025-03-01",
                "Łódź & Co|#N/A|84 days"
            ]
        );
        assert!(grid.cell(1, 4).is_money);
        assert!(grid.indent(2) > grid.indent(1));
        assert_eq!(grid.cell(3, 0).fault(), Some(Fault::Formula));
        assert!(grid.notes[0].contains("hides 1 row"));
    }
}

#[test]
fn long_texts_of_an_xls_file_continue_over_records() {
    let grid = sheet(include_bytes!("../../../tests/data/tables/cells.xls"));
    assert_eq!(
        rows(&grid)[4],
        format!("{}|{}|-3|0.125", "a".repeat(9_000), "Ł".repeat(5_000))
    );
}

#[test]
fn merged_cells_fill_the_table_but_add_nothing_to_it() {
    let plain = CellFormat::new();
    let grid = sheet(xlsx(|sheet| {
        for (top, left, bottom, right, text) in [
            (0, 0, 0, 4, "Title"),
            (1, 0, 2, 0, "Store"),
            (1, 2, 1, 3, "March"),
            (3, 0, 3, 1, "North"),
            (4, 0, 6, 0, "A"),
            (4, 3, 4, 4, "wide"),
        ] {
            sheet
                .merge_range(top, left, bottom, right, text, &plain)
                .unwrap();
        }
        sheet.write_row(2, 1, ["SKU", "Qty", "Value"]).unwrap();
        sheet.write(3, 2, 3).unwrap();
        sheet.write_row(4, 1, ["x", "1"]).unwrap();
        sheet.write_row(5, 1, ["y", "2"]).unwrap();
    }));
    assert_eq!(
        rows(&grid),
        [
            "Title",
            "Store||March|March",
            "Store|SKU|Qty|Value",
            "North||3",
            "A|x|1|wide",
            "A|y|2"
        ]
    );
}

#[test]
fn rows_keep_their_indents_and_count_when_hidden() {
    let grid = sheet(xlsx(|sheet| {
        sheet
            .write_column(0, 0, ["top", "  spaces", "outline"])
            .unwrap();
        sheet
            .write_with_format(3, 0, "style", &CellFormat::new().set_indent(3))
            .unwrap();
        sheet.group_rows(2, 2).unwrap().set_row_hidden(1).unwrap();
    }));
    assert_eq!([0, 1, 2, 3].map(|row| grid.indent(row)), [0, 2, 1, 3]);
    assert!(grid.notes[0].contains("hides 1 row"));
}

#[test]
fn a_formula_needs_its_result() {
    let grid = sheet(raw_xlsx(
        r#"<row><c><f>84/7</f><v/></c><c t="str"><f>""</f><v></v></c><c><f>0</f><v>0</v></c></row>"#,
    ));
    assert_eq!(rows(&grid), ["=84/7||0"]);
    assert_eq!(grid.cell(0, 0).fault(), Some(Fault::Formula));

    let fault_beside = |result: &str| {
        let grid = sheet(xlsx(|sheet| {
            sheet.write_formula(0, 0, "=B1-2").unwrap();
            sheet
                .write_formula(0, 1, "=1+1")
                .unwrap()
                .set_formula_result(0, 1, result);
        }));
        grid.cell(0, 0).fault()
    };
    assert_eq!(fault_beside("0"), Some(Fault::Formula));
    assert_eq!(fault_beside("2"), None);
}

#[test]
fn empty_ranges_cost_nothing() {
    let grid = sheet(ods(
        r#"<table-row><table-cell><p>a</p></table-cell><table-cell number-columns-repeated="16383"/></table-row>
        <table-row number-rows-repeated="1048574"><table-cell number-columns-repeated="16384"/></table-row>
        <table-row><table-cell number-columns-repeated="25"/><table-cell><p>note</p></table-cell></table-row>"#,
    ));
    assert_eq!(
        (grid.len(), grid.row_number(1), grid.cell(1, 25).text),
        (2, 1_048_576, "note")
    );
    let merged = raw_xlsx(r#"<row><c><v>1</v></c></row><mergeCell ref="A1:XFD1048576"/>"#);
    assert_eq!(rows(&sheet(merged)), ["1"]);
}

#[test]
fn a_small_file_cannot_stand_for_a_huge_sheet() {
    let repeated = ods(r#"<table-row number-rows-repeated="1048576">
        <table-cell number-columns-repeated="16384"><p>the same text again and again</p></table-cell></table-row>"#);
    let far = (1..2_000).map(|row| format!(r#"<row><c r="XFD{row}"><v>1</v></c></row>"#));
    let padded = ods(
        r#"<table-row number-rows-repeated="1048576"><table-cell><p><s c="1000000"/>a</p></table-cell></table-row>"#,
    );
    let empty_sheets = ods(&"</table><table>".repeat(300_000));
    let styles = format!("<cellXfs>{}</cellXfs>", "<xf/>".repeat(1_000_000));
    let many_styles = zipped(&[("xl/styles.xml", styles)]);
    for file in [
        repeated,
        raw_xlsx(&String::from_iter(far)),
        padded,
        empty_sheets,
        many_styles,
    ] {
        assert_eq!(refusal(file).kind(), ErrorKind::PastLimit);
    }
}

#[test]
fn a_web_page_is_read_as_a_browser_shows_it() {
    let grid = sheet(
        b"<HTML><meta charset=windows-1250><script>'<table>'</script><TABLE><!-- <tr> -->
        <TR><TH>Store<TH title='a>b'>Unit<br>price
        <tr><td ROWSPAN=\"2\">\xA3&oacute;d&#378;<td>&pound;4&nbsp;
        <tr><td><b>A</b> &amp;\n B & C",
    );
    assert_eq!(
        rows(&grid),
        ["Store|Unit price", "Łódź|£4", "Łódź|A & B & C"]
    );
}

#[test]
fn the_pages_of_a_report_are_one_sheet() {
    let page = |cells: &str| format!("<table><tr><th>SKU<th>Qty<tr>{cells}</table>");
    let layout = format!("<table><tr><td>Menu<tr><td>{}</table>", page("<td>A<td>1"));
    let grids = sheets(layout + &page("<td>B<td>2") + "<table><tr><td>C<td>3</table>");
    assert_eq!(rows(&grids[0]), ["SKU|Qty", "A|1", "SKU|Qty", "B|2", "C|3"]);
    assert_eq!(rows(&grids[1]), ["Menu"]);
}

#[test]
fn what_is_no_table_says_how_to_make_one() {
    let mut locked = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    locked.create_stream("EncryptedPackage").unwrap();
    let locked = locked.into_inner().into_inner();
    assert!(refusal(&locked).to_string().contains("password"));
    let letter = zipped(&[("word/document.xml", "<a/>")]);
    let cut_short = raw_xlsx("<row><c><v>1");
    let texts = [
        "%PDF-1.7",
        "MIME-Version: 1.0\n<table>",
        "<html><p>Log in",
        "<?xml version='1.0'?><a/>",
    ];
    for file in texts
        .map(Vec::from)
        .into_iter()
        .chain([locked, letter, cut_short])
    {
        assert!(refusal(file).to_string().contains("save it as xlsx or csv"));
    }
    assert_eq!(rows(&sheet("<DATE>,<QTY>\n1,2")), ["<DATE>|<QTY>", "1|2"]);
}

#[test]
fn codes_lose_their_wrapping_and_our_exports_come_back_whole() {
    let wrapped = "=\"000123\",'000123,\"=\"\"007\"\"\",'s-Hertogenbosch,'90s lamp";
    assert_eq!(
        rows(&sheet(wrapped)),
        ["000123|000123|007|'s-Hertogenbosch|'90s lamp"]
    );
    let texts = [
        "=\"007\"",
        "'007",
        "''007",
        "'=1",
        "-1",
        "007",
        "a_x000D_<&>",
    ];
    for format in write::Format::ALL {
        let row = texts.map(Value::Text).to_vec();
        let written = Sheet {
            name: "S",
            header: vec!["h"; texts.len()],
            rows: Box::new([row].into_iter()),
        };
        assert_eq!(
            rows(&sheet(write::write(format, vec![written]).unwrap()))[1],
            texts.join("|")
        );
    }
}

#[test]
fn a_sign_alone_is_not_taken_for_a_letter() {
    use encoding_rs::{ISO_8859_15, WINDOWS_1250, WINDOWS_1252};
    for (encoding, text) in [
        (WINDOWS_1252, "Lamp|£400.00"),
        (WINDOWS_1252, "Lamp|400\u{a0}€"),
        (WINDOWS_1252, "Price (£)|Cost (€)"),
        (WINDOWS_1252, "Crème café|£4"),
        (ISO_8859_15, "Lamp|400 €"),
        (WINDOWS_1250, "Łódź Śródmieście|Łóżko dziecięce"),
    ] {
        assert_eq!(rows(&sheet(encoding.encode(text).0)), [text]);
    }
}
