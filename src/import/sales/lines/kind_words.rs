//! What the headers and values of status and type columns mean, in the main European languages.
//! The lists hold lower-case words without accents, and `*` stands for any ending.

use crate::import::parse::words::{has_any, plain_words};

const STATUS: &str = "status statut estado stato stan situacao";
const TYPE: &str = "\
    type typ tipo kind art soort rodzaj state movement transaction operation vorgang*";
const COMPOUNDS: &str = "\
    belegart belegtyp bewegungsart buchungsart postenart auftragsart auftragsstatus bestellstatus \
    zahlungsstatus lieferstatus orderstatus transactietype transactiesoort mutatiesoort doctype transtype mvt";
/// With these, a type is certainly that of the line.
const OF_THE_LINE: &str = "\
    entry transaction trans txn movement document doc voucher line record posting event operation mouvement \
    movimiento movimento transaccion documento";
/// With these, a status or a type is that of something else.
const OF_SOMETHING_ELSE: &str = "\
    product item article artikel customer client kunde member store shop location marital employee staff tax \
    vat card tender payment price discount promo promotion ship shipping billing province date id number no \
    amount qty quantity total reason";
const CANCELLED_FLAG: &str = "\
    cancelled canceled void voided storno storniert annule annulee anulado annullato geannuleerd deleted";
const RETURNED_FLAG: &str = "returned refunded";
const RETURN_FLAG: &str = "return refund retoure retour";
const FLAG_FILLER: &str = "is was at on date flag order line";

const SALE: &str = "\
    sale sales sold sell order ordered invoice invoiced receipt shipped shipment dispatched delivered delivery \
    fulfilled unfulfilled complete completed closed done finished paid unpaid payment authorized authorised \
    captured processing processed confirmed approved accepted open opened new pending awaiting hold backorder \
    backordered picked packed ready collected posted released success successful ok active normal regular \
    standard resolved progress transit online web store instore pos retail cash pickup partial partially \
    verkauf* rechnung geliefert versendet versandt bezahlt abgeschlossen offen erledigt lieferung verkoop \
    verkocht geleverd verzonden betaald voltooid factuur vente vendu* facture livre livree expedie* paye payee \
    termine* venta vendido factura entregado enviado pagado completado vendita venduto fattura consegnato \
    spedito pagato completato venda entregue sprzedaz salg forsaljning";
const RETURN: &str = "\
    return returns refund refunds credit rma retoure retour retours ruckgabe rucknahme gutschrift avoir \
    remboursement devolucion devolucao reembolso abono reso rimborso zwrot retur creditnota";
const UNDONE: &str = "\
    cancel* void voided returned refunded restocked reversed reversal declined rejected failed expired deleted \
    trash abandoned fraud chargeback unavailable storn* retourniert erstattet annul* anul* geannuleerd \
    geretourneerd retourne* rembourse devuelto makulerad";
const NO_SALE: &str = "\
    purchase purchases purchased buy transfer transfers adjustment adjustments adjmt adj stocktake count \
    inventory reconciliation scrap scrapped shrinkage damage damaged write consumption output assembly opening \
    draft quote quotation proforma test sample fee tax tip freight comment einkauf wareneingang zugang abgang \
    umlagerung umbuchung inventur korrektur angebot entwurf inkoop overboeking correctie offerte achat \
    transfert inventaire ajustement devis brouillon compra traspaso traslado transferencia ajuste presupuesto \
    acquisto trasferimento rettifica preventivo zakup inkop";
/// The returns and stock movements whose words have no other everyday meaning in a sales table.
const MOVEMENT: &str = "\
    return returns refund refunds retoure retour retours ruckgabe gutschrift devolucion devolucao reso zwrot \
    retur purchase purchases transfer transfers adjustment adjustments adjmt stocktake einkauf wareneingang \
    umlagerung umbuchung inventur inkoop achat transfert inventaire ajustement compra traspaso traslado ajuste \
    acquisto trasferimento rettifica zakup inkop";
const MOVEMENT_FILLER: &str =
    "stock goods inventory order sales customer supplier store in out positive negative";
const MEANS_OF_PAYMENT: &str = "cash card debit visa mastercard paypal cheque";
const PERHAPS_PAYMENT: &str = "credit transfer transferencia overboeking";
const PAYMENT_FILLER: &str = "bank wire store credit debit gift";
const NO: &str = "no n false f 0 nein nee non nie nej nao null none";

/// What a value says of its line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Meaning {
    Sale,
    Return,
    /// A sale that was cancelled or came back, or the line that reverses one.
    Undone,
    NoSale,
}

/// What a header says of its column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum KindHeader {
    /// The line's own status or type.
    OfTheLine,
    /// A type, but perhaps of something else.
    Vague,
    /// Any value but a no has this meaning.
    Flag(Meaning),
    Other,
}

impl KindHeader {
    /// `None` for a column that cannot be about the line.
    pub fn of(title: &str) -> Option<Self> {
        let words = plain_words(title);
        let mut bare = words.clone();
        bare.retain(|word| !FLAG_FILLER.split(' ').any(|filler| filler == word));
        let is_flag = |list| bare.len() == 1 && has_any(&bare, list);
        let is_type = has_any(&words, TYPE);
        Some(if is_flag(CANCELLED_FLAG) || is_flag(RETURNED_FLAG) {
            Self::Flag(Meaning::Undone)
        } else if is_flag(RETURN_FLAG) && !has_any(&words, "date at on") {
            Self::Flag(Meaning::Return)
        } else if has_any(&words, OF_SOMETHING_ELSE) && !is_line_item_status(&words) {
            return None;
        } else if has_any(&words, STATUS)
            || has_any(&words, COMPOUNDS)
            || (is_type && words.len() > 1 && has_any(&words, OF_THE_LINE))
        {
            Self::OfTheLine
        } else if is_type {
            Self::Vague
        } else {
            Self::Other
        })
    }

    /// `None` for a value that is not known.
    pub fn meaning(self, value: &str) -> Option<Meaning> {
        let words = plain_words(value);
        if words.is_empty() {
            return Some(Meaning::Sale);
        }
        if let Self::Flag(meaning) = self {
            let is_no = words.iter().all(|word| {
                has_any(std::slice::from_ref(word), NO) || word.trim_matches('0').is_empty()
            });
            return Some(if is_no || has_any(&words, "not") {
                Meaning::Sale
            } else {
                meaning
            });
        }
        // Of a partly refunded order, nothing says which line came back.
        let is_qualified = has_any(&words, "partial partially partly not teilweise");
        let is_card = has_any(&words, "card");
        if is_goods_in(&words) || (has_any(&words, NO_SALE) && !has_any(&words, UNDONE)) {
            Some(Meaning::NoSale)
        } else if has_any(&words, UNDONE) {
            Some(if is_qualified {
                Meaning::Sale
            } else {
                Meaning::Undone
            })
        } else if has_any(&words, RETURN) && !is_card {
            Some(if is_qualified {
                Meaning::Sale
            } else {
                Meaning::Return
            })
        } else {
            has_any(&words, SALE).then_some(Meaning::Sale)
        }
    }
}

/// Such as "Item status" in a list of orders, or "Item Ledger Entry Type".
fn is_line_item_status(words: &[String]) -> bool {
    let is_of_line = has_any(words, "item shipping payment") && has_any(words, "status");
    is_of_line || (has_any(words, "entry") && has_any(words, "type"))
}

fn is_goods_in(words: &[String]) -> bool {
    has_any(words, "receipt") && has_any(words, "goods material stock")
}

/// Whether the value holds a word of the list, and else only filler. A remark that has the word is no mark.
fn says_only(value: &str, list: &str, filler: &str) -> bool {
    let words = plain_words(value);
    let is_expected = |word: &[String]| has_any(word, list) || has_any(word, filler);
    has_any(&words, list) && words.chunks(1).all(is_expected)
}

pub(super) fn is_cancellation(value: &str) -> bool {
    says_only(value, CANCELLED_FLAG, FLAG_FILLER) || says_only(value, RETURNED_FLAG, FLAG_FILLER)
}

pub(super) fn is_movement(value: &str) -> bool {
    says_only(value, MOVEMENT, MOVEMENT_FILLER) || is_goods_in(&plain_words(value))
}

pub(super) fn is_means_of_payment(value: &str) -> bool {
    says_only(value, MEANS_OF_PAYMENT, PAYMENT_FILLER)
}

pub(super) fn may_be_payment(value: &str) -> bool {
    says_only(value, PERHAPS_PAYMENT, PAYMENT_FILLER)
}

/// A purchase is a sale in a web shop's records, and none in a stock ledger.
pub(super) fn is_purchase(value: &str) -> bool {
    let words = plain_words(value);
    words.len() == 1 && has_any(&words, "purchase purchased buy achat compra acquisto")
}
