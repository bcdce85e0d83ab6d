//! The words that headers use in a table of rules, listed as in [`super::vocabulary`].

use super::vocabulary::{STORE, Vocabulary, WHOLE_HEADERS};

pub(super) const LOCATION: Vocabulary = Vocabulary {
    names: "location locationid locationcode locationname reorderlevelswarehouse requestfor storekey storeid \
        storecode storeno storenumber storenr store storename shopid shop shopname branchid branch branchcode \
        branchname siteid site outlet filiale filiaal magasin tienda winkel negozio",
    never: "customer* client* supplier vendor bin from source transfer type group",
    ..STORE
};

pub(super) const LOCATION_TYPE: Vocabulary = Vocabulary {
    names: "locationtype sitetype storetype locationkind reorderlevelsmaterialrequesttype materialrequesttype \
        replenishmentsystem beschaffungsmethode type",
    ..WHOLE_HEADERS
};

pub(super) const REORDER_POINT: Vocabulary = Vocabulary {
    names: "reorderpoint reorderlevel reorderlevelswarehousereorderlevel warehousereorderlevel rop orderpoint \
        reorderat reorderthreshold meldebestand bestellpunkt minbe bestelpunt bestelniveau pointdecommande \
        puntodepedido puntodereorden puntodiriordino",
    ..WHOLE_HEADERS
};

pub(super) const MIN: Vocabulary = Vocabulary {
    names: "min minimum productminqty minqty minquantity minimumquantity minstock minimumstock",
    heads: "min minimum minimal minimale minimo minima mindestbestand minimalbestand minimumvoorraad",
    beside: "stock qty quantity level inventory shelf on hand bestand menge voorraad quantite cantidad scorta current",
    never: "order lot price",
    last_resorts: "",
    is_open: false,
};

pub(super) const MAX: Vocabulary = Vocabulary {
    names: "max maximum productmaxqty maxqty maxquantity maximumquantity maxstock maximumstock maximuminventory \
        orderupto orderuptolevel basestock preferredstocklevel targetstock restocklevel mabst",
    heads: "max maximum maximal maximale maximo maxima massimo massima hochstbestand maximalbestand maximumvoorraad",
    ..MIN
};

pub(super) const ORDER_QUANTITY: Vocabulary = Vocabulary {
    names: "orderquantity orderqty reorderquantity reorderqty reorderlevelswarehousereorderqty warehousereorderqty \
        roq fixedorderquantity fixedlotsize lotsize eoq bestellmenge bestelhoeveelheid quantitedereapprovisionnement \
        cantidadapedir",
    ..WHOLE_HEADERS
};

pub(super) const ORDER_MULTIPLE: Vocabulary = Vocabulary {
    names: "ordermultiple qtymultiple multiplequantity quantitymultiple multiple roundingvalue losgroßenrundungsfaktor",
    ..WHOLE_HEADERS
};

pub(super) const ON_HAND: Vocabulary = Vocabulary {
    names: "onhand qtyonhand quantityonhand onhandqty onhandquantity stockonhand unitsonhand soh instock currentstock \
        actualqty inventory stock bestand lagerbestand voorraad existencias giacenza",
    ..WHOLE_HEADERS
};

pub(super) const REORDERING_POLICY: Vocabulary = Vocabulary {
    names: "reorderingpolicy reorderpolicy wiederbeschaffungsverfahren",
    ..WHOLE_HEADERS
};
