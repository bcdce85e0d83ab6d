//! The words that headers use in a table of rules, listed as in [`crate::import::vocabulary`].

use crate::import::vocabulary::{PACK_SIZE, STORE, Vocabulary};

/// A role that only whole headers name.
const WHOLE_HEADERS: Vocabulary = PACK_SIZE;

pub(in crate::import) const LOCATION: Vocabulary = Vocabulary {
    names: "location locationid locationcode locationname reorderlevelswarehouse requestfor storekey storeid \
        storecode storeno storenumber storenr store storename shopid shop shopname branchid branch branchcode \
        branchname siteid site outlet filiale filiaal magasin tienda winkel negozio",
    never: "customer* client* supplier vendor bin from source transfer type group",
    ..STORE
};

pub(in crate::import) const LOCATION_TYPE: Vocabulary = Vocabulary {
    names: "locationtype sitetype storetype locationkind reorderlevelsmaterialrequesttype materialrequesttype \
        replenishmentsystem beschaffungsmethode type",
    ..WHOLE_HEADERS
};

pub(in crate::import) const REORDER_POINT: Vocabulary = Vocabulary {
    names: "reorderpoint reorderlevel reorderlevelswarehousereorderlevel warehousereorderlevel rop orderpoint \
        reorderat reorderthreshold meldebestand bestellpunkt minbe bestelpunt bestelniveau pointdecommande \
        puntodepedido puntodereorden puntodiriordino",
    ..WHOLE_HEADERS
};

pub(in crate::import) const MIN: Vocabulary = Vocabulary {
    names: "min minimum productminqty minqty minquantity minimumquantity minstock minimumstock",
    heads: "min minimum minimal minimale minimo minima mindestbestand minimalbestand minimumvoorraad",
    beside: "stock qty quantity level inventory shelf on hand bestand menge voorraad quantite cantidad scorta current",
    never: "order lot price",
    last_resorts: "",
    is_open: false,
};

pub(in crate::import) const MAX: Vocabulary = Vocabulary {
    names: "max maximum productmaxqty maxqty maxquantity maximumquantity maxstock maximumstock maximuminventory \
        orderupto orderuptolevel basestock preferredstocklevel targetstock restocklevel mabst",
    heads: "max maximum maximal maximale maximo maxima massimo massima hochstbestand maximalbestand maximumvoorraad",
    ..MIN
};

pub(in crate::import) const ORDER_QUANTITY: Vocabulary = Vocabulary {
    names: "orderquantity orderqty reorderquantity reorderqty reorderlevelswarehousereorderqty warehousereorderqty \
        roq fixedorderquantity fixedlotsize lotsize eoq bestellmenge bestelhoeveelheid quantitedereapprovisionnement \
        cantidadapedir",
    ..WHOLE_HEADERS
};

pub(in crate::import) const ORDER_MULTIPLE: Vocabulary = Vocabulary {
    names: "ordermultiple qtymultiple multiplequantity quantitymultiple multiple roundingvalue losgroßenrundungsfaktor",
    ..WHOLE_HEADERS
};

pub(in crate::import) const ON_HAND: Vocabulary = Vocabulary {
    names: "onhand qtyonhand quantityonhand onhandqty onhandquantity stockonhand unitsonhand soh instock currentstock \
        actualqty inventory stock bestand lagerbestand voorraad existencias giacenza",
    ..WHOLE_HEADERS
};

pub(in crate::import) const REORDERING_POLICY: Vocabulary = Vocabulary {
    names: "reorderingpolicy reorderpolicy wiederbeschaffungsverfahren",
    ..WHOLE_HEADERS
};
