//! The scenarios that ship with the page. The shops and their figures are made up.

use crate::scenario::Scenario;

/// Names and JSON. The page opens on the first.
pub(crate) const EXAMPLES: [(&str, &str); 4] = [
    ("E-bike, 12 stores", include_str!("examples/e-bike.json")),
    ("Sofa, 20 stores", include_str!("examples/sofa.json")),
    (
        "Television, 69 stores",
        include_str!("examples/television.json"),
    ),
    ("The paper’s case", include_str!("examples/paper.json")),
];

pub(crate) fn example(index: usize) -> Scenario {
    Scenario::from_json(EXAMPLES[index].1).expect("a test opens every example")
}
