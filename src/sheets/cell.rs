//! One cell, and the errors that a spreadsheet leaves in place of a value.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Cell<'a> {
    pub text: &'a str,
    /// A workbook stored it as a number, so its text has a decimal point whatever the locale.
    pub is_number: bool,
    /// A number that a workbook shows with a currency.
    pub is_money: bool,
    /// The text is a formula whose result the file does not hold.
    pub lacks_result: bool,
}

/// Why a cell has no value to read, though it is not empty.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    /// Such as `#N/A`.
    Error,
    /// A formula that no spreadsheet has calculated.
    Formula,
}

/// The errors of Excel, LibreOffice and Google Sheets in Europe's languages, between `#` and any closing `!` or `?`.
const ERRORS: &str = "\
    N/A NV N/B N/D N/V I/T SAKNAS PUUTTUU YOK HIÁNYZIK NENÍ_K_DISPOZICI NEDOSTUPNÝ Н/Д Δ/Υ \
    REF BEZUG VERW RIF REFERENS REFERENCE VIITTAUS ADR ODKAZ HIV BAŞV ССЫЛКА ΑΝΑΦ \
    VALUE WERT VALEUR WAARDE VALOR VALORE VÄRDEFEL VÆRDI VERDI ARVO ARG HODNOTA ÉRTÉK DEĞER ЗНАЧ ΤΙΜΗ \
    DIV/0 DEEL/0 DIVISION/0 JAKO/0 DZIEL/0 DĚLENÍ_NULOU ZÉRÓOSZTÓ SAYI/0 ДЕЛ/0 ΔΙΑΙΡ./0 \
    NAME NOM NAAM NOMBRE NOME NAMN NAVN NIMI NAZWA NÁZEV NÉV AD ИМЯ ΟΝΟΜΑ \
    NUM NÚM ZAHL GETAL OGILTIGT LUKU LICZBA ČÍSLO SZÁM SAYI ЧИСЛО ΑΡΙΘ \
    NULL NUL LEEG NULO NULLO SKÄRNING TYHJÄ ZERO NULLA BOŞ ПУСТО ΚΕΝΟ \
    SPILL ÜBERLAUF CALC KALK FIELD BLOCKED CONNECT BUSY UNKNOWN GETTING_DATA ERROR FEHLER";

fn is_error(text: &str) -> bool {
    if let Some(code) = text.strip_prefix("Err:") {
        return code.len() == 3 && code.bytes().all(|byte| byte.is_ascii_digit());
    }
    let Some(rest) = text.strip_prefix('#') else {
        return false;
    };
    let word = rest.trim_matches(['¡', '¿', '!', '?']);
    // A column too narrow for its number is saved as it shows.
    let is_overflow = rest.len() > 2 && rest.bytes().all(|byte| byte == b'#');
    // Without its closing mark, `#REF` or `#NAME` may well be a header.
    let is_marked = word.len() < rest.len() || word.contains(['/', '_']);
    let needs_no_mark = ["NV", "SAKNAS", "YOK", "HIÁNYZIK", "NEDOSTUPNÝ"].contains(&word);
    is_overflow || needs_no_mark || is_marked && ERRORS.split(' ').any(|error| error == word)
}

impl<'a> Cell<'a> {
    pub fn of_text(text: &'a str) -> Self {
        Self {
            text,
            ..Self::default()
        }
    }

    pub fn fault(self) -> Option<Fault> {
        if self.lacks_result {
            Some(Fault::Formula)
        } else {
            is_error(self.text).then_some(Fault::Error)
        }
    }
}
