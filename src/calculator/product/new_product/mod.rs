//! "New product": a scenario from what a planner knows by heart.

#[cfg(test)]
pub(super) mod tests;

use super::{draft::Draft, messages::explain, origin::Origin, rules_of_thumb::Basics, work::Work};
use crate::{
    calculator::typing::{self, read_above_zero},
    category::short,
    scenario::{Field, Inputs, Problem, Rule, StoreField, WarehouseField, limits},
    text::number::DecimalMark,
};

const DAYS_A_WEEK: f64 = 7.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Question {
    Name,
    Currency,
    Price,
    UnitCost,
    Stores,
    StoreSales,
    WebSales,
    LeadTime,
    DeliveryDays,
}

/// The texts as they were typed, in the order of [`Question::ALL`].
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Answers([String; Question::ALL.len()]);

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Mistake {
    pub question: Question,
    pub sentence: String,
}

impl Question {
    pub const ALL: [Self; 9] = [
        Self::Name,
        Self::Currency,
        Self::Price,
        Self::UnitCost,
        Self::Stores,
        Self::StoreSales,
        Self::WebSales,
        Self::LeadTime,
        Self::DeliveryDays,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Name => "Name",
            Self::Currency => "Currency",
            Self::Price => "Price",
            Self::UnitCost => "Unit cost",
            Self::Stores => "Number of stores",
            Self::StoreSales => "Store sales",
            Self::WebSales => "Web sales",
            Self::LeadTime => "Supplier lead time",
            Self::DeliveryDays => "Delivery days",
        }
    }

    pub fn help(self) -> &'static str {
        match self {
            Self::Name => "Optional.",
            Self::Currency => "A code such as EUR, GBP or USD.",
            Self::Price => "What one unit sells for, without VAT.",
            Self::UnitCost => "What you pay the supplier for one unit.",
            Self::Stores => "The stores that sell it.",
            Self::StoreSales => "All stores together, in a usual week. They get equal shares.",
            Self::WebSales => "In a usual week. 0 if you have no web shop.",
            Self::LeadTime => "From your order until it is in the warehouse.",
            Self::DeliveryDays => {
                "How often a truck goes to each store; 0.5 is every second week. Empty if orders leave at once."
            }
        }
    }

    pub fn is_number(self) -> bool {
        !matches!(self, Self::Name | Self::Currency)
    }

    /// The question behind a field that the scenario's own checks can refuse.
    fn behind(problem: &Problem) -> Self {
        match problem.field {
            Some(Field::Currency) => Self::Currency,
            Some(Field::Store(_, StoreField::Demand) | Field::Discounts) => Self::StoreSales,
            Some(Field::Store(_, StoreField::DeliveryInterval)) => Self::DeliveryDays,
            Some(Field::Warehouse(WarehouseField::LeadTime)) => Self::LeadTime,
            Some(_) => Self::UnitCost,
            None => Self::Name,
        }
    }

    fn refusing(self, why: &str) -> Mistake {
        Mistake {
            question: self,
            sentence: format!("{} {why}", self.name()),
        }
    }
}

impl Answers {
    pub fn text(&self, question: Question) -> &str {
        &self.0[question as usize]
    }

    pub fn with(mut self, question: Question, text: String) -> Self {
        self.0[question as usize] = text;
        self
    }

    pub fn unit(&self, question: Question) -> String {
        match question {
            Question::Name | Question::Currency => String::new(),
            Question::Price | Question::UnitCost => self.currency().chars().take(3).collect(),
            Question::Stores => "stores".into(),
            Question::StoreSales | Question::WebSales => "units a week".into(),
            Question::LeadTime => "weeks".into(),
            Question::DeliveryDays => "days a week".into(),
        }
    }

    fn currency(&self) -> String {
        self.text(Question::Currency).trim().to_ascii_uppercase()
    }

    /// The new product, or everything that is wrong with the answers.
    pub fn work(&self, mark: DecimalMark) -> Result<Work, Vec<Mistake>> {
        let basics = self.basics(mark)?;
        let inputs = Inputs {
            name: self.text(Question::Name).trim().into(),
            currency: self.currency(),
            ..basics.inputs()
        };
        let origin = Origin::of_new_product(basics.unit_cost);
        let draft = Draft::new(inputs.into(), Default::default(), origin);
        match &draft.scenario {
            Some(scenario) if draft.problems.is_empty() => Ok(Work {
                draft: draft.clone(),
                ..Work::from(scenario.clone())
            }),
            _ => Err(Vec::from_iter(
                (draft.problems.iter()).map(|problem| mistake_behind(problem, &draft.inputs)),
            )),
        }
    }

    fn basics(&self, mark: DecimalMark) -> Result<Basics, Vec<Mistake>> {
        let mut mistakes = Vec::new();
        let mut number = |question: Question| {
            self.number(question, mark).unwrap_or_else(|why| {
                mistakes.push(question.refusing(&why));
                0.0
            })
        };
        let basics = Basics {
            price: number(Question::Price),
            unit_cost: number(Question::UnitCost),
            stores: number(Question::Stores) as u32,
            store_sales: number(Question::StoreSales),
            web_sales: number(Question::WebSales),
            lead_time: number(Question::LeadTime),
            delivery_interval: interval_of(number(Question::DeliveryDays)),
        };
        if mistakes.is_empty() {
            Ok(basics)
        } else {
            Err(mistakes)
        }
    }

    fn number(&self, question: Question, mark: DecimalMark) -> Result<f64, String> {
        let text = self.text(question);
        match question {
            Question::Price | Question::StoreSales => read_above_zero(text, mark),
            Question::UnitCost => {
                let cost = read_above_zero(text, mark)?;
                match self.number(Question::Price, mark) {
                    Ok(price) if cost >= price => {
                        let price = typing::show(price, Rule::Amount, mark);
                        Err(typing::refusal(
                            text,
                            &format!("below the price of {price}"),
                        ))
                    }
                    _ => Ok(cost),
                }
            }
            Question::Stores => typing::read(text, Rule::Whole(1.0, limits::STORES.into()), mark),
            Question::DeliveryDays if text.trim().is_empty() => Ok(0.0),
            Question::DeliveryDays => read_above_zero(text, mark)
                .ok()
                .filter(|&days| days <= DAYS_A_WEEK)
                .ok_or_else(|| typing::refusal(text, "a number above 0 and at most 7, or empty")),
            _ => typing::read(text, Rule::Amount, mark),
        }
    }
}

/// The weeks between trucks, or 0 without fixed delivery days.
fn interval_of(days_a_week: f64) -> f64 {
    if days_a_week > 0.0 {
        short(1.0 / days_a_week)
    } else {
        0.0
    }
}

fn mistake_behind(problem: &Problem, inputs: &Inputs) -> Mistake {
    let question = Question::behind(problem);
    let cause = explain(problem, inputs);
    let sentence = match question {
        Question::Currency | Question::LeadTime => cause,
        _ => format!("This is past what can be planned. {cause}"),
    };
    Mistake { question, sentence }
}
