//! The grid of Tables 2 and 3.

use crate::{
    optimize::{Method, Plans, solve},
    scenario::{AcceptancePoint, Inputs, Store, Warehouse},
};

/// A point of the grid, with the paper's symbols.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    /// `N`
    pub stores: f64,
    /// `λ_s`
    pub store_demand: f64,
    /// `λ_o`
    pub online_demand: f64,
    /// `L_w`
    pub lead_time: f64,
    /// `h_s / h_w`
    pub holding_ratio: f64,
    /// `l_s / p`
    pub loss_ratio: f64,
    /// `b`
    pub backorder_cost: f64,
    /// `p / h_s`
    pub price_ratio: f64,
}

/// Every combination of the values, with the last varying fastest.
pub(super) fn combinations<const N: usize>(values: [&[f64]; N]) -> impl Iterator<Item = [f64; N]> {
    let count = values.iter().map(|axis| axis.len()).product();
    (0..count).map(move |mut index: usize| {
        let mut combination = [0.0; N];
        for (value, axis) in combination.iter_mut().zip(values).rev() {
            *value = axis[index % axis.len()];
            index /= axis.len();
        }
        combination
    })
}

/// The paper's settings for these numbers of stores and online demands.
pub(super) fn grid(stores: &[f64], online_demands: &[f64]) -> Vec<Setting> {
    let store_demands = &[0.5, 1.0, 2.0];
    let lead_times = &[1.0, 3.0, 6.0];
    let holding_ratios = &[1.0, 1.5, 2.0];
    let loss_ratios = &[0.5, 1.0, 2.0];
    let backorder_costs = &[20.0, 100.0];
    let price_ratios = &[10.0, 20.0];

    let mut settings = Vec::new();
    for [stores, store_demand, online_demand, lead_time] in
        combinations([stores, store_demands, online_demands, lead_times])
    {
        for [holding_ratio, loss_ratio, backorder_cost, price_ratio] in
            combinations([holding_ratios, loss_ratios, backorder_costs, price_ratios])
        {
            settings.push(Setting {
                stores,
                store_demand,
                online_demand,
                lead_time,
                holding_ratio,
                loss_ratio,
                backorder_cost,
                price_ratio,
            });
        }
    }
    settings
}

impl Setting {
    /// The stores are one group, which shares a policy.
    pub fn inputs(self) -> Inputs {
        let holding_cost = 10.0 * self.holding_ratio;
        let price = holding_cost * self.price_ratio;
        Inputs {
            price,
            acceptance: vec![
                AcceptancePoint {
                    discount: 0.0,
                    share: 0.0,
                },
                AcceptancePoint {
                    discount: 0.25,
                    share: 0.75,
                },
            ],
            discounts: Some(vec![0.05, 0.1, 0.15, 0.2, 0.25]),
            warehouse: Warehouse {
                online_demand: self.online_demand,
                lead_time: self.lead_time,
                order_quantity: 10,
                holding_cost: 10.0,
                backorder_cost: self.backorder_cost,
                transport_cost: 10.0,
                ..Warehouse::default()
            },
            stores: vec![Store {
                count: self.stores as u32,
                demand: self.store_demand,
                lead_time: 1.0,
                holding_cost,
                lost_sale_cost: price * self.loss_ratio,
                transport_cost: 10.0,
                ..Store::default()
            }],
            ..Inputs::default()
        }
    }
}

pub(super) fn solved(inputs: &Inputs, method: Method) -> Plans {
    solve(inputs, method, &mut |_| {}).expect("every setting has holding costs")
}
