//! The words that headers use for each role, in lower case and without accents.
//!
//! In a list, the earlier entry wins. `liefer*` stands for any word that starts so, and `*datum` for any that ends so.

use crate::scenario::StoreField;

#[derive(Clone, Copy)]
pub(super) struct Vocabulary {
    /// Whole headers, without spaces or punctuation.
    pub names: &'static str,
    /// Words that name the role within a longer header.
    pub heads: &'static str,
    /// Words that may stand beside a head.
    pub beside: &'static str,
    /// Words that rule the role out.
    pub never: &'static str,
    /// Whole headers that count only where nothing else does.
    pub last_resorts: &'static str,
    /// Whether an unknown word may stand before the head, as in "Flagship store" but not "Store type".
    pub is_open: bool,
}

/// The base of a role that only whole headers name.
pub(super) const WHOLE_HEADERS: Vocabulary = Vocabulary {
    names: "",
    heads: "",
    beside: "",
    never: "",
    last_resorts: "",
    is_open: false,
};

/// Words that may stand beside the head of any role.
pub(super) const FILLERS: &str = "of the de du des d del della di da do la le l van der \
    pro par por je na line lines lineitem \
    product item variant default";

pub(super) const STORE: Vocabulary = Vocabulary {
    names: "storekey storeid storecode storeno storenumber storenr store storename shopid shop \
        shopname branchid branch branchcode branchname locationid locationcode location \
        locationname siteid site outlet stores filiale filiaal magasin tienda winkel negozio",
    heads: "store shop branch filia* vestiging* winkel* magasin boutique tienda sucursal negozio loja \
        sklep* butik* outlet location standort* locatie site plant werk werks pos",
    beside: "id key code no nr nbr num number nummer numero codigo codice kod ref name naam nom nombre \
        nome nazwa namn navn pos retail selling",
    never: "customer* client* kunde* klant* supplier vendor billing shipping ship delivery bin storage \
        to target at per in is web",
    last_resorts: "puntodeventa puntovendita pointdevente pointofsale channel saleschannel warehouse \
        warehousecode warehouseid warehousename lager lagerort lagerortcode magazijn entrepot \
        almacen magazzino armazem magazyn",
    is_open: true,
};

pub(super) const PRODUCT: Vocabulary = Vocabulary {
    names: "productkey productid productcode productno productnumber productnr sku skuid skucode \
        itemid itemcode itemno itemnumber articleid articleno articlenumber articlecode \
        artikelnummer artikelnr stockcode partnumber product item article artikel material produkt \
        produit producto ean gtin upc",
    heads: "sku matnr artikelnummer artikelnr artnr artikelcode produktnummer productnummer \
        materialnummer varenummer varenr itemcode reference referencia referenz referentie product \
        item article artikel art material produkt* produit producto produto prodotto articulo \
        articolo artigo towar* indeks model variant barcode ean ean13 gtin upc asin plu",
    beside: "id key code no nr nbr num number nummer numero codigo codice kod ref internal interne \
        interna custom system seller stock symbol",
    never: "customer* client* kunde* klant* parent supplier vendor payment invoice transaction \
        document price cost per net total",
    last_resorts: "productname itemname articlename lineitemname producttitle \
        reference ref referencia referenz referentie model barcode variant",
    is_open: false,
};

pub(super) const PRODUCT_NAME: Vocabulary = Vocabulary {
    names: "productname itemname articlename productdescription itemdescription name description \
        bezeichnung title",
    heads: "name naam nom nombre nome nazwa namn navn title description *bezeichnung artikelname \
        produktname *omschrijving *naam designation libelle descripcion descrizione descricao \
        beschreibung benamning",
    beside: "article artikel material produit producto produto prodotto articulo produktu towaru \
        display",
    never: "",
    last_resorts: "product item article",
    is_open: false,
};

pub(super) const DATE: Vocabulary = Vocabulary {
    names: "orderdate salesdate saledate date transactiondate invoicedate dateofsale purchasedate \
        solddate soldon datetime timestamp createdat orderedat datum bestelldatum fecha data \
        weekstarting weekcommencing weekending",
    heads: "date *datum fecha data dato *dato datetime timestamp budat fkdat audat dt",
    beside: "order sale sales posting invoice transaction billing created creation paid time commande \
        vente facture venta pedido factura vendita ordine venda sprzedazy zamowienia utc local key \
        id start bestelling",
    never: "ship* deliver* due birth* expir* updated modified cancel* refund* return* promised \
        requested launch* open* closed fulfil* print* export* liefer* lever* versand* verzend* \
        fallig* geburt* livraison expedition echeance entrega envio consegna spedizione dostawy \
        wysyłki",
    last_resorts: "createdon created day tag dag jour dia giorno week yearweek weekno weeknumber calendarweek \
        kw kalenderwoche woche semaine semana settimana tydzien vecka uge uke month yearmonth \
        monat maand mois mes mese miesiac manad maned period periode periodo",
    is_open: true,
};

pub(super) const QUANTITY: Vocabulary = Vocabulary {
    names: "quantity qty quantitysold qtysold unitssold soldunits units salesquantity salesqty \
        salesunits orderquantity orderqty quantityordered netquantity pieces pcs menge anzahl \
        aantal quantite cantidad sold",
    heads: "quantity quantities qty *menge *anzahl *aantal quantite qte cantidad quantita qta \
        quantidade qtd qtde ilosc antal antall fkimg kwmeng sold units unidades stuck stuckzahl \
        stuks pieces pezzi sztuk absatz cnt",
    beside: "net sold sales order ordered invoiced billed stock items total vendue vendues vendida \
        vendidas venduta venduti verkauft* verkocht* commandee sprzedana base uom",
    never: "customer* client* kunde* klant* hand available remaining outstanding open reserved return* \
        refund* cancel* backorder* min* max* reorder pack case box price cost value amount \
        discount inventory current to fulfillable weight lager* bestand* retour* voorraad* \
        disponible",
    last_resorts: "unitsales salesvolume demand count sales verkauf verkaufe verkoop ventes ventas vendite \
        vendas sprzedaz amount",
    is_open: true,
};

pub(super) const CATEGORY: Vocabulary = Vocabulary {
    names: "category productcategory categoryname productgroup department group kategorie subcategory",
    heads: "category categories *kategorie *categorie categoria kategori* *gruppe *groep group famille \
        familia",
    beside: "name naam nom nombre nome nazwa namn navn code material article reporting",
    never: "",
    last_resorts: "producttype",
    is_open: false,
};

pub(super) const PRICE: Vocabulary = Vocabulary {
    names: "price unitprice sellingprice salesprice regularprice saleprice retailprice listprice rrp \
        msrp verkaufspreis preis prix precio prijs standardsellingrate sellingrate standardrate",
    heads: "price *preis *prijs prix precio prezzo preco cena *pris vk uvp pvp",
    beside: "regular selling sales retail list net netto gross brutto excl incl ex vat tax ht ttc vente \
        venta vendita venda sprzedazy unit unitaire unitario detaliczna regulier regularer normal",
    never: "cost* purchas* buy* supply supplier vendor wholesale einkauf* einstand* inkoop* kost* \
        achat revient compra acquisto custo zakupu inkop* indkøb* innkjøp* ek compare discount* \
        promo* special offer total min* max* old previous moving competitor shipping case pack \
        aktion* angebot* actie*",
    last_resorts: "",
    is_open: true,
};

pub(super) const UNIT_COST: Vocabulary = Vocabulary {
    names: "unitcost cost costprice purchaseprice purchasecost standardcost productcost buyingprice \
        cogs einkaufspreis kosten cout costperitem costofgoods costofgoodssold supplyprice \
        supplierprice vendorprice wholesaleprice valuationrate lastpurchaserate movingprice \
        movingaverageprice prixdachat prixachat prixderevient preciodecompra preciocompra \
        prezzodiacquisto prezzoacquisto precodecompra cenazakupu",
    heads: "cost einkauf* einstand* inkoop* kostprijs kostpris inkopspris indkøbspris innkjøpspris ek \
        cout coste costo custo koszt achat compra acquisto zakupu purchase buying",
    beside: "price preis prijs prix precio prezzo preco cena unit standard direct last landed net netto \
        excl ex vat tax ht unitaire unitario goods",
    never: "total shipping freight holding transport* storage order* carrying handling indirect \
        inventory extended case pack",
    last_resorts: "",
    is_open: true,
};

pub(super) const SUPPLIER_LEAD_TIME: Vocabulary = Vocabulary {
    names: "supplierleadtime vendorleadtime leadtime lieferzeit planneddeliverytime planneddelivtime \
        plifz",
    heads: "lead leadtime *lieferzeit *beschaffungszeit lieferfrist levertijd delai plazo consegna \
        prazo dostawy ledtid leveranstid leveringstid",
    beside: "time times calculation supplier vendor purchase delivery livraison fournisseur entrega \
        tempo tempi czas working business calendar",
    never: "customer* client* kunde* klant* manufactur* safety security",
    last_resorts: "deliverytime",
    is_open: true,
};

pub(super) const PACK_SIZE: Vocabulary = Vocabulary {
    names: "packsize casesize casepack packquantity packqty unitsperpack unitspercase ordermultiple \
        pack caseqty casequantity cartonqty cartonquantity qtypercase qtyperpack roundingvalue vpe \
        verpackungseinheit gebindegroße besteleenheid verpakkingseenheid colisage unidadesporcaja",
    ..WHOLE_HEADERS
};

pub(super) const MIN_ORDER_QUANTITY: Vocabulary = Vocabulary {
    names: "minorderquantity minimumorderquantity minorderqty minimumorderqty moq suppliermoq vendormoq \
        minpurchaseqty minimumpurchasequantity minimumlotsize minlotsize bstmi mindestbestellmenge \
        mindestlosgroße minimalebestelhoeveelheid minimumafname quantiteminimaledecommande \
        cantidadminimadepedido",
    ..WHOLE_HEADERS
};

pub(super) const STORE_NAME: Vocabulary = Vocabulary {
    names: "name storename shopname branchname locationname naam nom nombre nome nazwa namn navn",
    ..STORE
};

pub(super) fn of_store_field(field: StoreField) -> Vocabulary {
    let (heads, beside) = match field {
        StoreField::Demand => (
            "demand sold sales *nachfrage absatz vraag afzet demande demanda domanda procura \
                popyt efterfragan ventes ventas vendite vendas",
            "units unit items qty quantity rate store net total last past ytd expected forecast \
                letzte",
        ),
        StoreField::LeadTime => (
            SUPPLIER_LEAD_TIME.heads,
            "time store replenishment delivery livraison entrega tempo czas working business \
                calendar",
        ),
        StoreField::HoldingCost => (
            "holding carrying lagerkosten lagerhaltungskosten voorraadkosten stockage almacenamiento",
            "cost costs rate store inventory cout coste percent",
        ),
        StoreField::MinStock => (
            "mindestbestand minimumvoorraad min minimum minimo",
            "stock qty quantity level display",
        ),
        StoreField::MaxStock => (
            "hochstbestand maximalbestand maximumvoorraad max maximum maximo massimo",
            "stock qty quantity level shelf",
        ),
        _ => ("", ""),
    };
    Vocabulary {
        names: store_field_names(field),
        heads,
        beside,
        ..WHOLE_HEADERS
    }
}

fn store_field_names(field: StoreField) -> &'static str {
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
        StoreField::DeliveryInterval => {
            "deliveryinterval deliveryevery deliveredevery deliveryfrequency deliverycycle \
            deliveryschedule betweendeliveries timebetweendeliveries deliveriesperweek \
            deliveriespermonth deliveriesweek deliveriesmonth weeklydeliveries trucksperweek \
            truckinterval truckevery truckfrequency replenishmentinterval replenishmentcycle \
            replenishmentfrequency lieferintervall lieferrhythmus leverinterval"
        }
        StoreField::CasePack => PACK_SIZE.names,
    }
}
