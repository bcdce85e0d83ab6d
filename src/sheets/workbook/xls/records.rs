//! The records of an xls file, and the numbers and texts in them.

use encoding_rs::Encoding;

use crate::{
    error::{Error, Result},
    sheets::refusals::unreadable,
};

/// Holds what did not fit in the record before it.
const CONTINUE: u16 = 0x003C;

pub(super) fn cut_short() -> Error {
    unreadable("it ends too soon")
}

/// How a file stores its texts.
#[derive(Clone, Copy)]
pub(super) enum TextEncoding {
    /// Since Excel 97.
    Unicode,
    CodePage(&'static Encoding),
}

/// Reads a stream's records one after another.
pub(super) struct Records<'a> {
    /// What is unread of the open record.
    body: &'a [u8],
    rest: &'a [u8],
}

impl<'a> Records<'a> {
    pub fn new(stream: &'a [u8]) -> Self {
        Self {
            body: &[],
            rest: stream,
        }
    }

    /// Opens the next record, and gives its type.
    pub fn open_next(&mut self) -> Result<u16> {
        let (&[type_low, type_high, low, high], rest) =
            self.rest.split_first_chunk().ok_or_else(cut_short)?;
        let length = u16::from_le_bytes([low, high]).into();
        (self.body, self.rest) = rest.split_at_checked(length).ok_or_else(cut_short)?;
        Ok(u16::from_le_bytes([type_low, type_high]))
    }

    pub fn left_in_record(&self) -> usize {
        self.body.len()
    }

    pub fn left_in_stream(&self) -> usize {
        self.rest.len()
    }

    /// Whether the record, with those that continue it, has more to read.
    pub fn has_more(&self) -> bool {
        !self.body.is_empty() || self.rest.starts_with(&CONTINUE.to_le_bytes())
    }

    /// Up to `most` bytes, and at least one.
    fn some_bytes(&mut self, most: usize) -> Result<&'a [u8]> {
        while self.body.is_empty() {
            if self.open_next()? != CONTINUE {
                return Err(cut_short());
            }
        }
        let (bytes, body) = self.body.split_at(most.min(self.body.len()));
        self.body = body;
        Ok(bytes)
    }

    pub fn bytes<const COUNT: usize>(&mut self) -> Result<[u8; COUNT]> {
        let mut bytes = [0; COUNT];
        let mut filled = 0;
        while filled < COUNT {
            let some = self.some_bytes(COUNT - filled)?;
            bytes[filled..][..some.len()].copy_from_slice(some);
            filled += some.len();
        }
        Ok(bytes)
    }

    pub fn skip(&mut self, mut count: usize) -> Result<()> {
        while count > 0 {
            count -= self.some_bytes(count)?.len();
        }
        Ok(())
    }

    pub fn byte(&mut self) -> Result<u8> {
        self.bytes().map(u8::from_le_bytes)
    }

    pub fn word(&mut self) -> Result<u16> {
        self.bytes().map(u16::from_le_bytes)
    }

    pub fn long(&mut self) -> Result<u32> {
        self.bytes().map(u32::from_le_bytes)
    }

    /// A number in four bytes: a whole one or the top of a float, and perhaps in hundredths.
    pub fn packed_number(&mut self) -> Result<f64> {
        let bits = self.long()?;
        let number = if bits & 2 == 0 {
            f64::from_bits(u64::from(bits & !3) << 32)
        } else {
            f64::from(bits as i32 >> 2)
        };
        Ok(if bits & 1 == 0 {
            number
        } else {
            number / 100.0
        })
    }

    /// A text after its length in two bytes.
    pub fn text(&mut self, texts: TextEncoding) -> Result<String> {
        let length = self.word()?;
        self.text_of_length(length.into(), texts)
    }

    /// A text after its length in one byte.
    pub fn short_text(&mut self, texts: TextEncoding) -> Result<String> {
        let length = self.byte()?;
        self.text_of_length(length.into(), texts)
    }

    fn text_of_length(&mut self, length: usize, texts: TextEncoding) -> Result<String> {
        let TextEncoding::CodePage(encoding) = texts else {
            return self.unicode(length);
        };
        let bytes = (0..length)
            .map(|_| self.byte())
            .collect::<Result<Vec<_>>>()?;
        Ok(encoding.decode_without_bom_handling(&bytes).0.into_owned())
    }

    fn unicode(&mut self, length: usize) -> Result<String> {
        const WIDE: u8 = 1;
        const HAS_GUIDE: u8 = 4;
        const HAS_RUNS: u8 = 8;
        if length == 0 && !self.has_more() {
            return Ok(String::new());
        }
        let mut flags = self.byte()?;
        let runs = if flags & HAS_RUNS == 0 {
            0
        } else {
            self.word()?
        };
        let guide_bytes = if flags & HAS_GUIDE == 0 {
            0
        } else {
            self.long()?
        };
        let mut units = Vec::with_capacity(length);
        while units.len() < length {
            // Each continuation says anew how wide its letters are.
            if self.body.is_empty() {
                flags = self.byte()?;
            }
            units.push(if flags & WIDE == 0 {
                self.byte()?.into()
            } else {
                self.word()?
            });
        }
        self.skip(4 * usize::from(runs))?;
        self.skip(guide_bytes as usize)?;
        Ok(String::from_utf16_lossy(&units))
    }
}
