//! The names of months and weekdays in English, German, French, Italian, Spanish, Dutch, Russian, Persian and Arabic,
//! as [`folded`](crate::text::folded) leaves them.

const MONTHS: [&str; 12] = [
    "january januar janner janvier gennaio enero januari январь января ژانویه ینایر",
    "february februar fevrier febbraio febrero februari февраль февраля فوریه فبرایر",
    "march marz maerz mrz mars marzo maart mrt март марта مارس",
    "april avril aprile abril апрель апреля اوریل ابریل",
    "may mai maggio mayo mei маи мая مه مایو",
    "june juni juin giugno junio июнь июня ژوین یونیو",
    "july juli juillet luglio julio июль июля ژوییه یولیو",
    "august aout agosto augustus август августа اوت اغسطس",
    "september septembre settembre septiembre сентябрь сентября سپتامبر سبتمبر",
    "october oktober octobre ottobre octubre октябрь октября اکتبر اکتوبر",
    "november novembre noviembre ноябрь ноября نوامبر نوفمبر",
    "december dezember decembre dicembre diciembre декабрь декабря دسامبر دیسمبر",
];
const SOLAR_HIJRI_MONTHS: [&str; 12] =
    ["فروردین", "اردیبهشت", "خرداد", "تیر", "مرداد", "شهریور", "مهر", "ابان", "اذر", "دی", "بهمن", "اسفند"];
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday \
    montag dienstag mittwoch donnerstag freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche \
    lunedi martedi mercoledi giovedi venerdi sabato domenica lunes martes miercoles jueves viernes sabado domingo \
    maandag dinsdag woensdag donderdag vrijdag zaterdag zondag";
/// Words between the parts of a date, and the German weekdays in short.
const FILLERS: &str = "de del of г года mo di mi do fr sa so";

/// Whether `word` is one of `names`, or the first three letters or more of one.
fn abbreviates(word: &str, names: &str) -> bool {
    let is_long_enough = word.chars().count() >= 3;
    names.split_ascii_whitespace().any(|name| name == word || is_long_enough && name.starts_with(word))
}

/// A month, counted from 1.
#[derive(Clone, Copy)]
pub(super) struct NamedMonth {
    pub number: i32,
    pub is_solar_hijri: bool,
}

/// The month that `word` names, unless it could be either of two, as `jui` could.
pub(super) fn month(word: &str) -> Option<NamedMonth> {
    let mut months = MONTHS.iter().zip(1..).filter(|(names, _)| abbreviates(word, names));
    let western = months
        .next()
        .filter(|_| months.next().is_none())
        .map(|(_, number)| NamedMonth { number, is_solar_hijri: false });
    western.or_else(|| {
        let (_, number) = SOLAR_HIJRI_MONTHS.iter().zip(1..).find(|(name, _)| **name == word)?;
        Some(NamedMonth { number, is_solar_hijri: true })
    })
}

/// Whether `word` adds nothing to a date.
pub(super) fn is_weekday_or_filler(word: &str) -> bool {
    abbreviates(word, WEEKDAYS) || FILLERS.split(' ').any(|filler| filler == word)
}
