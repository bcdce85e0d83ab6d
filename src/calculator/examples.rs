//! The scenarios that ship with the page. The shops and their figures are made up.

use crate::scenario::Scenario;

pub(crate) struct Example {
    pub name: &'static str,
    json: &'static str,
}

/// The page opens on the first.
pub(crate) const EXAMPLES: [Example; 5] = [
    Example {
        name: "E-bike, 12 stores",
        json: include_str!("examples/e-bike.json"),
    },
    Example {
        name: "Sofa, 20 stores",
        json: include_str!("examples/sofa.json"),
    },
    Example {
        name: "Television, 69 stores",
        json: include_str!("examples/television.json"),
    },
    Example {
        name: "Dining chairs in sets, 8 stores",
        json: include_str!("examples/chairs.json"),
    },
    Example {
        name: "The paper’s case",
        json: include_str!("examples/paper.json"),
    },
];

pub(crate) fn example(index: usize) -> Scenario {
    Scenario::from_json(EXAMPLES[index].json).expect("a test opens every example")
}
