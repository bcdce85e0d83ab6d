//! Sales lines as bytes, for `#[serde(with)]`: millions of them travel between the page and its workers.

use serde::{Deserialize, Deserializer, Serializer};
use serde_bytes::ByteBuf;

use super::Sale;

pub fn serialize<S: Serializer>(lines: &[Sale], out: S) -> Result<S::Ok, S::Error> {
    let words = |line: &Sale| [line.product, line.store, line.day as u32, line.units as u32];
    let bytes = lines.iter().flat_map(words).flat_map(u32::to_le_bytes);
    out.serialize_bytes(&Vec::from_iter(bytes))
}

pub fn deserialize<'de, D: Deserializer<'de>>(source: D) -> Result<Vec<Sale>, D::Error> {
    let bytes = ByteBuf::deserialize(source)?;
    let line = |words: &[[u8; 4]; 4]| {
        let [product, store, day, units] = words.map(u32::from_le_bytes);
        Sale {
            product,
            store,
            day: day as i32,
            units: units as i32,
        }
    };
    Ok(bytes.as_chunks().0.as_chunks().0.iter().map(line).collect())
}
