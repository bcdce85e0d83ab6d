//! Which products take part in a replay, and what is said of the others.

use super::{ReplayInputs, past::first_day_used, planning::Course};
use crate::{
    category::{ProductRules, Rules, Sale, Sales},
    error::{Error, ErrorKind, Result},
    text::{counted, excerpt, some_names},
};

/// A product that every arm follows.
pub(super) struct Entrant {
    pub course: Course,
    pub lines: Vec<Sale>,
    pub rules: Option<ProductRules>,
}

/// `courses` has one for each product of the sales.
pub(super) fn entrants(
    sales: &Sales,
    courses: Vec<Option<Course>>,
    inputs: &ReplayInputs,
    shops: &[String],
    notes: &mut Vec<String>,
) -> Result<Vec<Entrant>> {
    let mut lines = vec![Vec::new(); sales.products.len()];
    let first_day = first_day_used(sales, &inputs.scope)?;
    for line in sales.lines.iter().filter(|line| line.day >= first_day) {
        lines[line.product as usize].push(*line);
    }
    let mut entrants = Vec::new();
    let mut unplanned = Vec::new();
    for ((course, lines), code) in courses.into_iter().zip(lines).zip(&sales.products) {
        match course {
            Some(course) => entrants.push(Entrant {
                course,
                lines,
                rules: None,
            }),
            None => unplanned.push(code.clone()),
        }
    }
    notes.extend(left_out(
        &unplanned,
        "with no plan, for lack of earlier sales or of a usable price and cost",
    ));
    if let Some(rules) = &inputs.rules {
        notes.extend(give_rules(&mut entrants, rules, inputs, shops));
    }
    if entrants.is_empty() {
        let message = format!("No product can be replayed. {}", notes.join(" "));
        return Err(Error::new(ErrorKind::Missing, message));
    }
    Ok(entrants)
}

/// Keeps the entrants that have rules to follow, and returns the notes on what did not match.
fn give_rules(
    entrants: &mut Vec<Entrant>,
    rules: &Rules,
    inputs: &ReplayInputs,
    shops: &[String],
) -> Vec<String> {
    let usable = inputs
        .products
        .iter()
        .filter(|product| product.terms.is_ok());
    let index = rules.index(usable);
    let mut without_rules = Vec::new();
    let mut faulty = Vec::new();
    let mut first_fault = None;
    for entrant in entrants.iter_mut() {
        let product = &entrant.course.product;
        match index.rules_or_reason(product, shops) {
            Ok(rules) => entrant.rules = Some(rules),
            Err(_) if !index.has_rows_of(product) => without_rules.push(product.code.clone()),
            Err(fault) => {
                faulty.push(product.code.clone());
                first_fault.get_or_insert(fault);
            }
        }
    }
    entrants.retain(|entrant| entrant.rules.is_some());
    let faults = left_out(&faulty, "whose rules cannot be followed").zip(first_fault);
    let notes = [
        left_out(&without_rules, "without rules of today"),
        faults.map(|(note, fault)| format!("{note} For {}: {fault}", excerpt(&faulty[0]))),
        only_in_rules(
            &index.unknown_products(&inputs.products),
            "product",
            "in the product list",
        ),
        only_in_rules(
            &rules.unknown_stores(shops),
            "location",
            "among the stores of the sales",
        ),
    ];
    notes.into_iter().flatten().collect()
}

fn left_out(codes: &[String], why: &str) -> Option<String> {
    let products = counted(codes.len(), "product");
    Some(format!(
        "Left out of the replay: {products} {why} ({}).",
        names(codes)?
    ))
}

fn only_in_rules(unknown: &[String], noun: &str, place: &str) -> Option<String> {
    let count = counted(unknown.len(), noun);
    Some(format!(
        "In the rules, but not {place}: {count} ({}).",
        names(unknown)?
    ))
}

fn names(all: &[String]) -> Option<String> {
    (!all.is_empty()).then(|| some_names(all))
}
