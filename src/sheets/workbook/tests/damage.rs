//! Seeded damage to a file's bytes, its markup or its binary records.

use std::ops::Range;

use rand_xoshiro::{
    Xoshiro256PlusPlus,
    rand_core::{Rng, SeedableRng},
};

/// The edits to one copy. More meet each other more often, and leave fewer copies that can be read at all.
const MOST_EDITS: usize = 4;
/// What a repeat may add. More would show a reader's slow growth sooner, and slow down every case.
const MOST_REPEATED_BYTES: usize = 30_000;

/// The edges of the types and of a sheet.
const NUMBERS: &str = "0 1 -1 2 255 256 16384 65535 65536 1048576 2958466 20000000 2147483648 4294967295 4294967296 \
    18446744073709551615 99999999999999999999 0.5 1e308 -1e308 1e-320 NaN inf";
const TEXTS: [&str; 18] = [
    "",
    "   ",
    "\u{feff}",
    "Ł€𝄞",
    "&#0;&#xD800;&#x110000;&nbsp&",
    "_x00Ł_x000D_",
    "#N/A",
    "=\"",
    "XFD1048576",
    "A1:XFD1048576",
    "B2:A1",
    "PT9Ł",
    "-P1e308D",
    "9999-12-31T99:99",
    "0Ł\\",
    "[h",
    "000-000",
    "../",
];
/// Those by which a few bytes stand for many cells, or point to something else.
const ATTRIBUTES: &str = "r s c count numFmtId indent outlineLevel number-rows-repeated number-columns-repeated \
    number-rows-spanned number-columns-spanned min-integer-digits position Index Span MergeDown MergeAcross \
    rowspan colspan";
/// Those that the samples lack.
const ELEMENTS: [&str; 6] = [
    "<s c=\"1000000\"/>",
    "<embedded-text position=\"1\">Ł</embedded-text>",
    "<table-column/>",
    "<Column/>",
    "<mergeCell ref=\"A1:C3\"/>",
    "<![CDATA[<]]>",
];

pub(super) struct Damage(Xoshiro256PlusPlus);

impl Damage {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// 0 if there is nothing below `end`.
    pub fn below(&mut self, end: usize) -> usize {
        (self.0.next_u64() % end.max(1) as u64) as usize
    }

    fn one_of<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    fn word_of(&mut self, list: &'static str) -> &'static str {
        self.one_of(&Vec::from_iter(list.split(' ')))
    }

    fn edits(&mut self) -> Range<usize> {
        0..1 + self.below(MOST_EDITS)
    }

    pub fn bytes(&mut self, file: &[u8]) -> Vec<u8> {
        let mut bytes = file.to_vec();
        for _ in self.edits() {
            self.edit_bytes(&mut bytes);
        }
        bytes
    }

    fn edit_bytes(&mut self, bytes: &mut Vec<u8>) {
        let at = self.below(bytes.len());
        let end = bytes.len().min(at + self.one_of(&[1, 2, 4, 8]));
        match self.below(12) {
            0 => bytes.truncate(at),
            1 => _ = bytes.drain(at..end),
            2 => bytes.insert(at, self.below(256) as u8),
            3..6 => bytes[at..end].fill(self.one_of(&[0x00, 0x7F, 0x80, 0xFF])),
            6..9 => {
                let small = (self.below(16) as u64).to_le_bytes();
                bytes[at..end].copy_from_slice(&small[..end - at]);
            }
            _ => bytes[at..end]
                .iter_mut()
                .for_each(|byte| *byte ^= 1 << self.below(8)),
        }
    }

    /// Drops, repeats or moves some pieces of a file.
    fn rearrange<T: Clone + AsRef<[u8]>>(&mut self, pieces: &mut Vec<T>, chosen: Range<usize>) {
        let at = chosen.start;
        let taken = Vec::from_iter(pieces.drain(chosen));
        let bytes: usize = taken.iter().map(|piece| piece.as_ref().len()).sum();
        let (place, copies) = match self.below(4) {
            0 => (at, 0),
            1 => (at, 2),
            2 => (at, 1 + self.below(MOST_REPEATED_BYTES / bytes.max(1))),
            _ => (self.below(pieces.len()), 1),
        };
        pieces.splice(place..place, vec![taken; copies].concat());
    }

    /// Most edits keep XML well formed, so that they reach what reads it.
    pub fn markup(&mut self, file: &[u8]) -> Vec<u8> {
        let text = String::from_utf8_lossy(file);
        match self.below(8) {
            0 => self.bytes(file),
            1 => self.numbers(&text).into(),
            _ => self.tags(&text).into(),
        }
    }

    /// Changes many attributes at once, as counts that are each harmless can multiply.
    fn numbers(&mut self, text: &str) -> String {
        let pieces = text.split('"').map(|piece| match piece.parse::<u32>() {
            Ok(_) if self.below(2) == 0 => self.word_of(NUMBERS),
            _ => piece,
        });
        Vec::from_iter(pieces).join("\"")
    }

    fn tags(&mut self, text: &str) -> String {
        let mut tags = Vec::from_iter(text.split_inclusive('>').map(String::from));
        for _ in self.edits() {
            if tags.is_empty() {
                break;
            }
            let at = self.below(tags.len());
            match self.below(8) {
                0 | 1 => {
                    let chosen = element_at(&tags, at);
                    self.rearrange(&mut tags, chosen);
                }
                2 => tags[at].push_str(self.one_of(&ELEMENTS)),
                3 | 4 => self.add_attribute(&mut tags[at]),
                _ => self.replace_value(&mut tags[at]),
            }
        }
        tags.concat()
    }

    fn add_attribute(&mut self, tag: &mut String) {
        let attribute = format!(
            " {}=\"{}\"",
            self.word_of(ATTRIBUTES),
            self.word_of(NUMBERS)
        );
        if !tag.contains("</") {
            tag.insert_str(tag.trim_end_matches(['/', '>']).len(), &attribute);
        }
    }

    /// That of an attribute, or the text before the tag.
    fn replace_value(&mut self, tag: &mut String) {
        let quotes = Vec::from_iter(tag.match_indices('"').map(|(at, _)| at));
        let mut values = Vec::from_iter(quotes.chunks_exact(2).map(|pair| pair[0] + 1..pair[1]));
        values.push(0..tag.find('<').unwrap_or(0));
        let old = values.swap_remove(self.below(values.len()));
        let new = if self.below(2) == 0 {
            self.word_of(NUMBERS)
        } else {
            self.one_of(&TEXTS)
        };
        tag.replace_range(old, new);
    }

    /// Each record of an xls file starts with its type and its length, which stays true.
    pub fn records(&mut self, mut stream: &[u8]) -> Vec<u8> {
        let mut records = Vec::new();
        while let [_, _, low, high, ..] = *stream
            && let Some((record, rest)) =
                stream.split_at_checked(4 + usize::from(u16::from_le_bytes([low, high])))
            && record != [0; 4]
        {
            records.push(record.to_vec());
            stream = rest;
        }
        for _ in self.edits() {
            let at = self.below(records.len());
            match self.below(6) {
                0 => self.rearrange(&mut records, at..at + 1),
                1 => {
                    let other = records[self.below(records.len())].clone();
                    records[at][..2].copy_from_slice(&other[..2]);
                }
                _ => {
                    let mut body = records[at].split_off(4);
                    self.edit_bytes(&mut body);
                    records[at][2..].copy_from_slice(&(body.len() as u16).to_le_bytes());
                    records[at].extend(body);
                }
            }
        }
        records.concat()
    }
}

/// From a tag to the one that closes it.
fn element_at(tags: &[String], start: usize) -> Range<usize> {
    let mut depth = 0;
    let length = tags[start..].iter().position(|tag| {
        if tag.contains("</") {
            depth -= 1;
        } else if !tag.ends_with("/>") {
            depth += 1;
        }
        depth <= 0
    });
    start..start + 1 + length.unwrap_or(0)
}
