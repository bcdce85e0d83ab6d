//! What is wrong, in the page's words: a field goes by its label and a store by its name, not by their JSON.

use super::{
    draft::Draft,
    labels::{full_name, label},
};
use crate::{
    category::{Assumption, Reason},
    error::{Error, Place},
    scenario::{Field, Inputs, Problem, Store, StoreField},
};

/// A problem of these inputs, as a sentence.
pub(crate) fn explain(problem: &Problem, inputs: &Inputs) -> String {
    match problem.field {
        Some(field) => without_keys(format!("{} {}", full_name(field, inputs), problem.text)),
        None => in_page_words(&problem.clone().into()),
    }
}

/// An error from a file, a link or a worker. What has no label, such as an unknown key of a file, keeps its path.
pub(crate) fn in_page_words(error: &Error) -> String {
    let message = error.to_string();
    let Some(Place::Field(path)) = error.place() else {
        return message;
    };
    match name_at(path, error.store()) {
        Some(name) => without_keys(message.replacen(&format!("{path} "), &format!("{name} "), 1)),
        None => message,
    }
}

/// Why a product of a category was not planned or compared.
pub(crate) fn reason_in_page_words(reason: &Reason) -> String {
    in_page_words(&reason.clone().into_error())
}

fn name_at(path: &str, store: Option<&str>) -> Option<String> {
    if let Some(field) = Field::at_path(path) {
        let Some(row) = field.row() else {
            return Some(full_name(field, &Inputs::default()));
        };
        let store = store.map_or_else(|| Store::default().label(row), String::from);
        return Some(format!("{} of {store}", label(field).name));
    }
    let name = match path {
        "stores" => "The table of stores",
        "acceptance" => "The curve of who accepts",
        _ => {
            Assumption::ALL
                .iter()
                .find(|number| number.key == path)?
                .name
        }
    };
    Some(name.into())
}

/// A sentence that speaks of a second field gives its key too, for those who write JSON.
fn without_keys(sentence: String) -> String {
    let keys = StoreField::ALL.map(|field| format!(" ({})", field.key()));
    keys.iter()
        .fold(sentence, |sentence, key| sentence.replace(key, ""))
}

impl Draft {
    /// Why the form is no scenario, as a sentence.
    pub fn first_mistake(&self) -> Option<String> {
        let problem = self.problems.first().filter(|_| self.scenario.is_none())?;
        Some(explain(problem, &self.inputs))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        calculator::product::examples::example, category::Assumptions, scenario::Scenario,
    };

    fn refusal(change: impl FnOnce(&mut Store)) -> [String; 3] {
        let mut inputs = example(0).to_inputs();
        change(&mut inputs.stores[1]);
        let in_form = explain(&inputs.problems()[0], &inputs);
        let of_file = Scenario::from_json(&inputs.to_json()).unwrap_err();
        [in_form, in_page_words(&of_file), of_file.to_string()]
    }

    #[test]
    fn the_page_names_the_label_the_store_and_the_period_where_the_library_names_the_path() {
        let [in_form, of_file, of_library] = refusal(|store| store.demand = 5000.0);
        assert!(
            in_form.starts_with("Demand of Rotterdam is 5000 a week, or 5000 over"),
            "{in_form}"
        );
        assert_eq!(of_file, in_form);
        assert!(of_library.starts_with("stores[1].demand is 5000 a week"));

        let [_, of_file, _] = refusal(|store| store.demand = -1.0);
        assert!(
            of_file.starts_with("Demand of Rotterdam is -1, but"),
            "{of_file}"
        );

        let [in_form, of_file, of_library] = refusal(|store| {
            store.min_stock = 3;
            store.max_stock = Some(2);
        });
        assert_eq!(
            in_form,
            "Shelf limit of Rotterdam is 2, but must be at least the 3 display units."
        );
        assert_eq!(of_file, in_form);
        assert!(of_library.ends_with("(min_stock)."));
    }

    #[test]
    fn every_field_is_found_by_its_path() {
        for index in 0..crate::calculator::product::examples::EXAMPLES.len() {
            for field in Field::numbers_of(&example(index)) {
                assert_eq!(Field::at_path(&field.path()), Some(field));
            }
        }
    }

    #[test]
    fn an_assumption_goes_by_its_label() {
        let free = Assumptions {
            store_holding_rate: 0.0,
            ..Assumptions::default()
        };
        let message = explain(&free.check().unwrap_err(), &free.shared_inputs());
        assert!(message.starts_with("Holding in a store is 0"), "{message}");
    }
}
