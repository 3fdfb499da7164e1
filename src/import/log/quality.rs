//! A historian's verdict on each row: a word, a boolean or an OPC code.

use std::collections::BTreeSet;

use crate::import::table::{Column, Table, TableError, is_number, key, quoted, some_of};
use crate::text::{Words, printable, words_of};

/// Headers of a verdict, under which `true` is good.
const GOOD_HEADERS: Words = Words(
    "quality qual qualitat qualite qualita calidad kwaliteit качество کیفیت الجوده valid validity gultig good ok opc* qc",
);
/// Those under which `true` is bad.
const BAD_HEADERS: Words = Words("bad invalid error fault questionable suspect missing fehler storung");
/// Those that could as well be the state of some equipment.
const OPEN_HEADERS: Words = Words("status flag flags statut stato estado статус وضعیت");
const GOOD_WORDS: Words = Words(
    "good ok okay valid validated normal measured actual gut gultig bon bonne valide buono buona valido bueno buena goed geldig хорошее норма خوب معتبر",
);
const BAD_WORDS: Words = Words(
    "bad invalid fail failed failure fault faulty error err timeout offline uncertain questionable suspect doubtful stale \
     missing nodata not nok schlecht ungultig fehler storung gestort mauvais invalide defaut erreur cattivo errore guasto \
     malo mala invalido fallo slecht ongeldig fout плохое ошибка отказ недостоверно بد نامعتبر خطا",
);
const TRUE_WORDS: Words = Words("true yes y wahr ja vrai oui vero si 1");
const FALSE_WORDS: Words = Words("false no n falsch nein faux non falso 0");
/// More different cells than this are no verdicts.
const MOST_VERDICTS: usize = 64;

/// `quality = { column, good }`.
pub(crate) struct StatedQuality {
    pub column: Column,
    pub good: Vec<String>,
}

/// The columns of verdicts, each with the cells in it that mark a row as bad.
pub(crate) struct Quality<'a> {
    table: &'a Table,
    flags: Vec<(Column, BTreeSet<&'a str>)>,
}

impl<'a> Quality<'a> {
    /// Call it once the columns of values have been read, since those are no verdicts.
    pub fn of(table: &'a Table, stated: Option<StatedQuality>) -> Result<Self, TableError> {
        let mut flags = Vec::new();
        if let Some(StatedQuality { column, good }) = stated {
            let is_same = |cell: &str, good: &str| {
                cell.eq_ignore_ascii_case(good)
                    || cell.parse::<f64>().is_ok_and(|number| good.parse() == Ok(number))
            };
            let bad = cells_of(table, &column)
                .into_iter()
                .filter(|cell| !good.iter().any(|good| is_same(cell, good)))
                .collect();
            for (other, _) in Self::found(table, Some(&column))
                .unwrap_or_default()
                .iter()
                .filter(|(_, bad)| !bad.is_empty())
            {
                table.grid().doubt(format!(
                    "column {} marks rows as bad too, but only {} is applied: remove `quality` to apply both, or list the first in `ignore`",
                    other.title(),
                    column.title()
                ));
            }
            flags.push((column, bad));
        } else {
            flags = Self::found(table, None)?;
        }
        for (column, bad) in &flags {
            let bad = some_of(bad.iter().map(|cell| quoted(cell)));
            table.explain(
                column,
                &if bad.is_empty() {
                    "quality: no row is bad".to_owned()
                } else {
                    format!("quality: a row with {bad} is left out")
                },
            );
        }
        Ok(Self { table, flags })
    }

    /// The unused columns that look like verdicts, but for the one that is stated.
    fn found(
        table: &'a Table,
        except: Option<&Column>,
    ) -> Result<Vec<(Column, BTreeSet<&'a str>)>, TableError> {
        let mut flags = Vec::new();
        let others = table
            .unused_columns()
            .into_iter()
            .filter(|column| except.is_none_or(|stated| stated.index != column.index));
        for column in others.filter(|column| {
            column.unit.is_none()
                || is_flag_header(&words_of(&column.header))
                    && !crate::import::table::is_unit(column.unit.as_deref().unwrap_or_default())
        }) {
            let mut seen = BTreeSet::new();
            let is_few = (0..table.rows()).map(|row| table.text(row, column)).all(|cell| {
                seen.insert(cell);
                seen.len() <= MOST_VERDICTS
            });
            let words = words_of(&column.header);
            if !is_few && is_flag_header(&words) {
                seen = cells_of(table, column);
            } else if !is_few {
                continue;
            }
            seen.remove("");
            flags.extend(bad_cells(table, column, &words, seen)?.map(|bad| (column.clone(), bad)));
        }
        Ok(flags)
    }

    /// Fails for a row that is marked as bad.
    pub fn check(&self, row: usize) -> Result<(), TableError> {
        let Some((column, _)) =
            self.flags.iter().find(|(column, bad)| bad.contains(self.table.text(row, column)))
        else {
            return Ok(());
        };
        let message = format!("{} is {}", column.title(), quoted(self.table.text(row, column)));
        Err(self.table.error(
            Some(row),
            message,
            "list that column in `ignore` if it is about other values, or say what is good in `quality`",
        ))
    }
}

fn cells_of<'a>(table: &'a Table, column: &Column) -> BTreeSet<&'a str> {
    (0..table.rows()).map(|row| table.text(row, column)).collect()
}

fn is_flag_header(words: &[String]) -> bool {
    let joined = words.concat();
    [GOOD_HEADERS, BAD_HEADERS, OPEN_HEADERS].iter().any(|list| list.any(words))
        || ["quality", "status", "flag"].iter().any(|word| joined.contains(word))
}

/// Whether a cell says that its row is good, if it says either. `BadSensorFailure` is bad, and `Baden` is neither.
fn verdict(cell: &str) -> Option<bool> {
    let words = words_of(cell);
    let is_denied = words.first().is_some_and(|word| word == "no") && words.len() > 1;
    match () {
        () if words.first().is_some_and(|word| word == "good") => Some(true),
        () if BAD_WORDS.any(&words) => Some(is_denied),
        () if BAD_WORDS.has(&key(cell)) => Some(false),
        () => GOOD_WORDS.any(&words).then_some(true),
    }
}

/// Those of the different `cells` of a column that are bad, or `None` if it is no column of verdicts.
fn bad_cells<'a>(
    table: &Table,
    column: &Column,
    header: &[String],
    cells: BTreeSet<&'a str>,
) -> Result<Option<BTreeSet<&'a str>>, TableError> {
    let those = |is_bad: &dyn Fn(&str) -> bool| {
        Some(cells.iter().copied().filter(|cell| is_bad(cell)).collect::<BTreeSet<_>>())
    };
    let codes: Option<Vec<u32>> = cells.iter().map(|cell| cell.parse().ok()).collect();
    let is_opc = codes.as_ref().is_some_and(|codes| {
        codes.iter().any(|code| (192..=219).contains(code)) && codes.iter().all(|&code| code <= 219)
    });
    let settle = format!(
        "write `quality = {{ column = \"{name}\", good = [...] }}` with the good ones, or `ignore = [\"{name}\"]`",
        name = printable(&column.label())
    );
    let listed = || some_of(cells.iter().map(|cell| quoted(cell)));
    let verdicts: BTreeSet<bool> =
        cells.iter().filter(|cell| cell.len() <= 24).filter_map(|cell| verdict(cell)).collect();
    // A historian heads the verdicts on the tag `FT101` with `FT101 Q`.
    let is_tag_quality = header.last().is_some_and(|last| last == "q") && verdicts.contains(&true);
    if !is_flag_header(header) && !is_tag_quality {
        // Under any other header, it takes both a good and a bad verdict to raise a doubt.
        let is_like_opc = cells.contains("192")
            && cells.len() > 1
            && codes
                .is_some_and(|codes| codes.iter().all(|&code| code % 4 == 0 && (code < 96 || code == 192)));
        if is_like_opc || verdicts.len() == 2 {
            table.grid().doubt(format!(
                "column {} is left out, though its {} could mark rows as bad: {settle}",
                column.title(),
                listed()
            ));
        }
        return Ok(None);
    }
    let (is_bad_if_true, is_good_if_true) =
        (BAD_HEADERS.any(header), GOOD_HEADERS.any(header) || header.concat().contains("quality"));
    let is_true = |cell: &str| TRUE_WORDS.has(&key(cell));
    let is_boolean =
        cells.iter().all(|cell| !cell.contains(['.', '-']) && (is_true(cell) || FALSE_WORDS.has(&key(cell))));
    // Historians differ on whether a quality of 0 is good, but `valid` is plain.
    let is_plain_boolean =
        is_boolean && (codes.is_none() || is_bad_if_true || Words("valid good ok gultig").any(header));
    if is_plain_boolean && is_bad_if_true != is_good_if_true {
        return Ok(those(&|cell| is_true(cell) == is_bad_if_true));
    }
    if is_opc && (is_good_if_true || cells.contains("192")) {
        return Ok(those(&|cell| cell.parse::<u32>().is_ok_and(|code| code < 192)));
    }
    // In OPC UA, the two highest bits of a code are zero if it is good.
    if codes.as_ref().is_some_and(|codes| codes.iter().any(|&code| code >= 1 << 30)) {
        return Ok(those(&|cell| cell.parse::<u32>().is_ok_and(|code| code >= 1 << 30)));
    }
    let unknown: Vec<&str> = cells.iter().copied().filter(|cell| verdict(cell).is_none()).collect();
    let is_measurement = codes.is_none()
        && cells.iter().all(|cell| is_number(cell) && (cell.contains(['.', ',']) || !cell.starts_with('-')));
    if cells.len() > 1
        && !is_measurement
        && is_good_if_true
        && unknown.len() == cells.len()
        && (codes.is_some() || is_boolean)
    {
        let message = format!(
            "column {} has {}, and it is not clear which of them mark a good row",
            column.title(),
            listed()
        );
        return Err(table.error(None, message, settle));
    }
    if cells.len() > 1 && !is_measurement && !unknown.is_empty() {
        let unknown = some_of(unknown.iter().map(|cell| quoted(cell)));
        table
            .grid()
            .doubt(format!("a row with {unknown} in column {} is taken as good: {settle}", column.title()));
    }
    Ok(those(&|cell| verdict(cell) == Some(false)).filter(|_| unknown.len() < cells.len()))
}
