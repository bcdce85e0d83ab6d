//! The scenarios that ship with the page. The shops and their figures are made up.

use crate::scenario::Scenario;

pub(crate) struct Example {
    pub name: &'static str,
    json: &'static str,
}

/// The page opens on the first. Links refer to an example by its place, so a new one goes last.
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

/// The example that a scenario is in every detail.
pub(super) fn index_of(scenario: &Scenario) -> Option<usize> {
    // The name rules out most scenarios without reading an example.
    let may_be = |index: usize| {
        !scenario.name.is_empty() && EXAMPLES[index].json.contains(scenario.name.as_str())
    };
    (0..EXAMPLES.len()).find(|&index| may_be(index) && example(index) == *scenario)
}
