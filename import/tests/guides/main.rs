//! The importer on small guides that were written for these tests.

mod bad_files;
mod diff;
mod like;
mod names;
mod rules;
mod support;
mod un;
mod word;
mod word_layouts;

/// A guide with one of most things, as an outline for [`support::xml`].
const REQUEST: &str = "
0020 BGM M 1 0 Beginn der Nachricht
  C002 R - Art
    1001 R an..3 Dokumentenname, Code = 311 Anfrage | Z29 Abrechnung (über LF)
  C106 R - Kennung
    1004 R an..35 Dokumentennummer
  1225 R an..3 Funktion = 9 Original
0030 DTM D 1 1 Gültig ab
@Example DTM+157:20240229:102'
  C507 M - Datum
    2005 M an..3 Funktion = 157 Beginn
    2380 R an..35 Datum oder Uhrzeit, Wert
    2379 R an..3 Format = 102 Tag | 303 Minute
0510 SG11 R 1 1 Absender
0520 NAD M 1 1 Absender
  3035 M an..3 Rolle = MS Aussteller
  C082 R - Kennung
    3039 M n13 MP-ID
    1131 N an..17 Codeliste
    3055 R an..3 Stelle, Code = 9 GS1 | 293 BDEW
0630 COM D 5 2 Verbindung
  C076 M - Verbindung
    3148 M an..512 Adresse
    3155 M an..3 Art, Code = EM E-Mail | TE Telefon
2200 UNS M 1 0 Abschnitt
  0081 M a1 Kennung = S Summe";
