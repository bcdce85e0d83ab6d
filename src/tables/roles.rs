//! What a column can stand for, and the headers that say so.

use serde::{Deserialize, Serialize};
use strum::IntoStaticStr;

use crate::{
    scenario::{Period, StoreField},
    text::number::is_currency,
};

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, IntoStaticStr,
)]
#[strum(serialize_all = "snake_case")]
pub(crate) enum Role {
    #[strum(serialize = "name")]
    StoreName,
    StoreValue(StoreField),
    Date,
    Store,
    Product,
    Quantity,
    ProductName,
    Category,
    Price,
    UnitCost,
    SupplierLeadTime,
    PackSize,
}

/// How much of a header is read. More would find a unit at the end of a longer one, and slow down a table of prose.
const HEADER_CHARACTERS: usize = 200;

/// Headers, without case, spaces or punctuation. Where a table has several, the earliest here wins.
const STORE: &str = "storekey storeid storecode storeno storenumber storenr store storename shopid shop \
    shopname branchid branch branchcode branchname locationid locationcode location \
    locationname siteid site outlet stores filiale filiaal magasin tienda winkel negozio \
    channel saleschannel";
const PRODUCT: &str = "productkey productid productcode productno productnumber productnr sku skuid skucode \
    itemid itemcode itemno itemnumber articleid articleno articlenumber articlecode \
    artikelnummer artikelnr stockcode partnumber product item article artikel material \
    produkt produit producto ean gtin upc";
const PRODUCT_NAME: &str = "productname itemname articlename productdescription itemdescription name description \
    bezeichnung title";
const DATE: &str = "orderdate salesdate saledate date transactiondate invoicedate dateofsale purchasedate \
    solddate soldon datetime timestamp createdat orderedat datum bestelldatum fecha data \
    weekstarting weekcommencing weekending day week month period";
const QUANTITY: &str = "quantity qty quantitysold qtysold unitssold soldunits units salesquantity salesqty \
    salesunits orderquantity orderqty quantityordered netquantity pieces pcs menge anzahl \
    aantal quantité quantite cantidad sold count sales";
const CATEGORY: &str = "category productcategory categoryname productgroup department group kategorie \
    subcategory";
const PRICE: &str = "price unitprice sellingprice salesprice saleprice retailprice listprice rrp msrp \
    verkaufspreis preis prix precio prijs";
const UNIT_COST: &str = "unitcost cost costprice purchaseprice purchasecost standardcost productcost buyingprice \
    cogs einkaufspreis kosten coût";
const SUPPLIER_LEAD_TIME: &str = "supplierleadtime vendorleadtime leadtime lieferzeit";
const PACK_SIZE: &str = "packsize casesize casepack packquantity packqty unitsperpack unitspercase ordermultiple \
    pack";

fn store_field_headers(field: StoreField) -> &'static str {
    match field {
        StoreField::Count => "count storecount numberofstores noofstores nstores stores",
        StoreField::Demand => {
            "demand demandrate storedemand unitssold salesrate sales rate customers units nachfrage absatz"
        }
        StoreField::LeadTime => {
            "leadtime storeleadtime replenishmentleadtime replenishmenttime deliverytime lead lieferzeit"
        }
        StoreField::HoldingCost => {
            "holdingcost storeholdingcost holding carryingcost storagecost inventorycost lagerkosten"
        }
        StoreField::LostSaleCost => {
            "lostsalecost lostsalescost lostsale lostsales costoflostsale stockoutcost shortagecost penaltycost"
        }
        StoreField::TransportCost => {
            "transportcost transport transportationcost shippingcost shipping freightcost freight transportkosten"
        }
        StoreField::MinStock => {
            "minstock minimumstock displayunits displaystock displayminimum display minimum min"
        }
        StoreField::MaxStock => {
            "maxstock maximumstock shelflimit shelfspace shelfcapacity capacity maximum max"
        }
    }
}

impl Role {
    /// Its name in `--column`.
    pub fn key(self) -> &'static str {
        match self {
            Self::StoreValue(field) => field.key(),
            other => other.into(),
        }
    }

    pub fn words(self) -> String {
        self.key().replace('_', " ")
    }

    /// Lists of the headers that name it, from the best.
    fn headers(self) -> [&'static str; 2] {
        match self {
            Self::StoreName => ["name storename shopname branchname locationname", STORE],
            Self::StoreValue(field) => [store_field_headers(field), ""],
            Self::Date => [DATE, ""],
            Self::Store => [STORE, ""],
            Self::Product => [PRODUCT, "productname itemname articlename"],
            Self::Quantity => [QUANTITY, ""],
            Self::ProductName => [PRODUCT_NAME, "product item article"],
            Self::Category => [CATEGORY, ""],
            Self::Price => [PRICE, ""],
            Self::UnitCost => [UNIT_COST, ""],
            Self::SupplierLeadTime => [SUPPLIER_LEAD_TIME, ""],
            Self::PackSize => [PACK_SIZE, ""],
        }
    }

    /// How well a header names this role, the lower the better.
    pub(super) fn fit(self, header: &Header) -> Option<usize> {
        let known = self.headers().into_iter().flat_map(str::split_whitespace);
        known.enumerate().find_map(|(rank, name)| {
            let is_match = |text: &str| text == name || text.strip_suffix('s') == Some(name);
            [&header.whole, &header.bare]
                .into_iter()
                .position(|text| is_match(text))
                .map(|plainness| 2 * rank + plainness)
        })
    }
}

/// A header, reduced to what identifies it.
pub(super) struct Header {
    whole: String,
    /// Without units, currencies and what stands in brackets.
    bare: String,
    /// The unit of time that it names, as in "Lead time (days)" or "Monthly demand".
    pub period: Option<Period>,
}

impl Header {
    pub fn of(text: &str) -> Self {
        let period_of = |word: &str| match word {
            "day" | "days" | "daily" => Some(Period::Day),
            "week" | "weeks" | "weekly" | "wk" | "wks" => Some(Period::Week),
            "month" | "months" | "monthly" => Some(Period::Month),
            "year" | "years" | "yearly" | "annual" | "yr" => Some(Period::Year),
            _ => None,
        };
        let all = words(text);
        let outside = words(text.split(['(', '[']).next().unwrap_or_default());
        let is_unit = |at: usize, word: &str| {
            period_of(word).is_some()
                || is_currency(word)
                || matches!(word, "per" | "in" | "avg" | "average" | "mean")
                || (at > 0 && matches!(word, "unit" | "units"))
        };
        let bare = outside
            .iter()
            .enumerate()
            .filter(|(at, word)| !is_unit(*at, word))
            .map(|(_, word)| word.as_str())
            .collect();
        Self {
            whole: all.concat(),
            bare,
            period: all.iter().find_map(|word| period_of(word)),
        }
    }
}

/// Lower-case words, split at punctuation and inside `camelCase`.
fn words(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut follows_lower = false;
    for c in text.chars().take(HEADER_CHARACTERS) {
        if !c.is_alphanumeric() || (follows_lower && c.is_uppercase()) {
            spaced.push(' ');
        }
        spaced.extend(c.to_lowercase().filter(|c| c.is_alphanumeric()));
        follows_lower = c.is_lowercase();
    }
    spaced.split_whitespace().map(Into::into).collect()
}
