//! A policy's compact serde form, for `#[serde(with = "packed")]`.
//!
//! Levels travel as bytes: a JavaScript object for each store and discount would stall the page.

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_bytes::ByteBuf;

use super::{Levels, Policy};

pub fn serialize<S: Serializer>(policy: &Policy, out: S) -> Result<S::Ok, S::Error> {
    let bytes = policy
        .stores
        .iter()
        .flat_map(|levels| (levels.base_stock << 16 | levels.critical_level).to_le_bytes());
    (
        policy.discount,
        policy.reorder_point,
        ByteBuf::from(Vec::from_iter(bytes)),
    )
        .serialize(out)
}

pub fn deserialize<'de, D: Deserializer<'de>>(source: D) -> Result<Policy, D::Error> {
    let (discount, reorder_point, bytes) = <(f64, i32, ByteBuf)>::deserialize(source)?;
    let words = bytes
        .as_chunks()
        .0
        .iter()
        .map(|&word| u32::from_le_bytes(word));
    let stores = words
        .map(|word| Levels {
            base_stock: word >> 16,
            critical_level: word & 0xFFFF,
        })
        .collect();
    Ok(Policy {
        discount,
        reorder_point,
        stores,
    })
}
