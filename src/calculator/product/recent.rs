//! The last few pieces of work, which the bare address offers again.

use super::{view::Screen, work::Work};

/// More keeps the work of yesterday through more links that are only looked at, and makes the offer longer.
const MOST: usize = 3;
/// A longer name would crowd the others out of the offer's line.
const NAME_CHARACTERS: usize = 40;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Recent {
    /// The same for as long as one product is worked on, so that its edits replace each other.
    pub id: String,
    pub link: String,
    pub name: String,
}

impl Recent {
    pub fn of(work: &Work, link: String, id: String) -> Self {
        let words = Vec::from_iter(work.draft.inputs.name.split_whitespace());
        let name = match work.view.screen {
            Screen::Category => "Your category".into(),
            _ if words.is_empty() => "Unnamed product".into(),
            _ => words.join(" ").chars().take(NAME_CHARACTERS).collect(),
        };
        // Browsing a category must not push the user's own products out.
        let id = match work.view.screen {
            Screen::Category => "category".into(),
            _ if work.view.is_from_category => "listed".into(),
            _ => id,
        };
        Self { id, link, name }
    }

    /// The latest comes first. A damaged line is passed over.
    pub fn read_all(stored: &str) -> Vec<Self> {
        let read = |line: &str| {
            let (id, rest) = line.split_once(' ')?;
            let (link, name) = rest.split_once(' ')?;
            link.starts_with("#s=").then(|| Self {
                id: id.into(),
                link: link.into(),
                name: name.into(),
            })
        };
        stored.lines().filter_map(read).take(MOST).collect()
    }

    /// What to store in place of `stored`, now that this is the latest.
    pub fn put_before(&self, stored: &str) -> String {
        let earlier = Self::read_all(stored);
        let others = earlier
            .iter()
            .filter(|other| other.id != self.id && other.link != self.link);
        let line = |Self { id, link, name }: &Self| format!("{id} {link} {name}\n");
        [self]
            .into_iter()
            .chain(others)
            .take(MOST)
            .map(line)
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::calculator::product::examples::example;

    fn named(name: &str, id: u32) -> Recent {
        let mut work = Work::from(example(0));
        work.set_draft(work.draft.edit(|inputs| inputs.name = name.into()));
        Recent::of(&work, work.to_link(""), id.to_string())
    }

    fn names_after(steps: &[Recent]) -> Vec<String> {
        let stored = steps
            .iter()
            .fold(String::new(), |stored, step| step.put_before(&stored));
        let kept = Recent::read_all(&stored);
        kept.into_iter().map(|recent| recent.name).collect()
    }

    #[test]
    fn edits_replace_each_other_and_other_products_stay() {
        let steps = [named("Bed", 1), named("So", 2), named("Sofa", 2)];
        assert_eq!(names_after(&steps), ["Sofa", "Bed"]);
    }

    #[test]
    fn the_oldest_goes_and_none_is_there_twice() {
        let steps = [("A", 1), ("B", 2), ("C", 3), ("D", 4), ("C", 5)];
        let steps = steps.map(|(name, id)| named(name, id));
        assert_eq!(names_after(&steps), ["C", "D", "B"]);
    }

    #[test]
    fn a_category_and_its_products_leave_the_own_product_in_the_list() {
        let recent = |work: Work, id: u32| Recent::of(&work, work.to_link(""), id.to_string());
        let category = |id| recent(Work::from(example(0)).on(Screen::Category), id);
        let listed = |name: &str, id| {
            let mut work = Work::from_link(&named(name, id).link).unwrap();
            work.view.is_from_category = true;
            recent(work, id)
        };
        let steps = [
            named("Bed", 1),
            category(1),
            listed("A", 2),
            category(2),
            listed("B", 3),
        ];
        assert_eq!(names_after(&steps), ["B", "Your category", "Bed"]);
    }

    #[test]
    fn a_name_cannot_break_the_list() {
        let steps = [named("", 1), named("a\n7 #s=b c", 2)];
        assert_eq!(names_after(&steps), ["a 7 #s=b c", "Unnamed product"]);
        assert_eq!(Recent::read_all("junk\n1 2 3\n"), []);
    }
}
