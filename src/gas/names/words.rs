//! The names of substances in English, German, French, Italian, Spanish, Dutch, Russian, Persian and Arabic.
//!
//! They are written as [`folded`](crate::text::folded) leaves them, without their own spaces. A space parts two names.

use crate::gas::Component::{self, *};

pub(super) const INORGANIC: &[(Component, &str)] = &[
    (Nitrogen, "n2 nitrogen stickstoff azote diazote azoto nitrogeno stikstof"),
    (
        CarbonDioxide,
        "co2 carbondioxide kohlendioxid kohlenstoffdioxid dioxydedecarbone gazcarbonique anidridecarbonica \
         biossidodicarbonio diossidodicarbonio dioxidodecarbono bioxidodecarbono anhidridocarbonico kooldioxide \
         koolstofdioxide",
    ),
    (Hydrogen, "h2 hydrogen wasserstoff hydrogene dihydrogene idrogeno hidrogeno waterstof"),
    (Oxygen, "o2 oxygen sauerstoff oxygene dioxygene ossigeno oxigeno zuurstof"),
    (
        CarbonMonoxide,
        "co carbonmonoxide kohlenmonoxid kohlenstoffmonoxid monoxydedecarbone monossidodicarbonio ossidodicarbonio \
         monoxidodecarbono koolmonoxide koolstofmonoxide",
    ),
    (Water, "h2o water watervapor watervapour wasser wasserdampf eau vapeurdeau acqua agua waterdamp"),
    (
        HydrogenSulfide,
        "h2s hydrogensulfide schwefelwasserstoff sulfuredhydrogene hydrogenesulfure idrogenosolforato \
         solfurodiidrogeno acidosolfidrico sulfurodehidrogeno acidosulfhidrico waterstofsulfide zwavelwaterstof",
    ),
    (Helium, "he helium elio helio"),
    (Argon, "ar argon argo"),
];

pub(super) const NOBLE_GASES: &str = "ne neon krypton xenon";

/// Each with its molar mass in g/mol, and the normal alkane that is nearest to it.
pub(super) const SULFUR_COMPOUNDS: &[(f64, Component, &str)] = &[
    (
        48.11,
        Propane,
        "methylmercaptan methanethiol methanthiol metilmercaptano ch3sh ch4s mesh mercaptan mercaptans mercaptane \
         merkaptane mercaptani mercaptanos mercaptanen thiols rsh",
    ),
    (
        60.08,
        NButane,
        "cos carbonylsulfide carbonylsulfid kohlenoxidsulfid kohlenstoffoxidsulfid oxysulfuredecarbone \
         sulfuredecarbonyle solfurodicarbonile sulfurodecarbonilo",
    ),
    (62.13, NButane, "ethylmercaptan ethanethiol ethanthiol etilmercaptano c2h5sh etsh"),
    (62.13, NButane, "dimethylsulfide dimethylsulfid dms"),
    (76.14, NPentane, "cs2 carbondisulfide schwefelkohlenstoff"),
    (
        76.16,
        NPentane,
        "propylmercaptan npropylmercaptan isopropylmercaptan ipropylmercaptan ipm npm propanethiol",
    ),
    (76.16, NPentane, "methylethylsulfide ethylmethylsulfide"),
    (84.14, NHexane, "thiophene thiophen"),
    (
        88.17,
        NHexane,
        "tht tetrahydrothiophene tetrahydrothiophen tetrahydrothiofeen tetraidrotiofene tetrahidrotiofeno",
    ),
    (90.19, NHexane, "tbm butylmercaptan tertbutylmercaptan tbutylmercaptan nbutylmercaptan diethylsulfide"),
];

/// The parts of names in other scripts. Of those that fit, the longest is taken.
const TRANSLATIONS: &[(&str, &str)] = &[
    ("methane", "метан متان میثان"),
    ("ethane", "этан اتان ایثان"),
    ("propane", "пропан پروپان بروبان"),
    ("butane", "бутан بوتان بیوتان"),
    ("pentane", "пентан پنتان بنتان"),
    ("hexane", "гексан هگزان هکزان هکسان"),
    ("heptane", "гептан هپتان هبتان هیبتان"),
    ("octane", "октан اکتان اوکتان"),
    ("nonane", "нонан نونان"),
    ("decane", "декан دکان دیکان"),
    ("ethylene", "этилен اتیلن ایثیلین"),
    ("propylene", "пропилен پروپیلن بروبیلین"),
    ("benzene", "бензол بنزن"),
    ("toluene", "толуол تولوین"),
    ("iso", "изо и ایزو ای"),
    ("neo", "нео نیو"),
    ("n", "н норм нормальныи نرمال ان ن عادی نظامی"),
    ("cyclo", "цикло سیکلو"),
    ("methyl", "метил متیل"),
    ("ethyl", "этил اتیل"),
    ("mercaptan", "меркаптан مرکاپتان"),
    ("s", "ы ها"),
    ("+", "ивыше +высшие +выше ивысшие وسنگینتر وبالاتر پلاس فمافوق واثقل"),
    ("n2", "азот نیتروژن ازت نیتروجین نتروجین"),
    (
        "co2",
        "диоксидуглерода двуокисьуглерода углекислыигаз دیاکسیدکربن کربندیاکسید گازکربنیک ثانیاکسیدالکربون \
         ثانیاوکسیدالکربون ثناییاکسیدالکربون",
    ),
    (
        "co",
        "оксидуглерода монооксидуглерода окисьуглерода مونوکسیدکربن مونواکسیدکربن منوکسیدکربن اولاکسیدالکربون",
    ),
    ("h2", "водород هیدروژن هیدروجین"),
    ("o2", "кислород اکسیژن اکسجین اوکسجین"),
    ("h2o", "вода парыводы водяноипар اب بخاراب ماء بخارالماء"),
    ("h2s", "сероводород سولفیدهیدروژن هیدروژنسولفید هیدروژنسولفوره کبریتیدالهیدروجین"),
    ("he", "гелии هلیوم هلیم هیلیوم"),
    ("ar", "аргон ارگون ارغون ارجون"),
    ("cos", "карбонилсульфид"),
    // The Arabic article.
    ("", "ال"),
];

/// The ways of saying "and heavier" at the end of a name.
const AND_HEAVIER: &str = "plus andheavier &heavier +heavier andhigher +higher undhohere +hohere etplus etsuperieurs esuperiori \
     +superiori ysuperiores ymaspesados enhoger enzwaarder";

/// A folded name as a key: without spaces and punctuation, in Latin letters, and with `+` for "and heavier".
pub(super) fn in_english(name: &str) -> Option<String> {
    let mut key: String = name.chars().filter(|letter| !" -_,.'’".contains(*letter)).collect();
    if !key.is_ascii() {
        key = as_latin_formula(&key).or_else(|| translated(&key))?;
    }
    // A formula is too short to hold any of these.
    if key.len() > 5 {
        key = key.replace("normal", "n").replace("sulph", "sulf");
        if let Some(lightest) =
            AND_HEAVIER.split(' ').filter_map(|words| key.strip_suffix(words)).min_by_key(|rest| rest.len())
        {
            key = format!("{lightest}+");
        }
    }
    Some(key)
}

/// A formula that was typed with the Cyrillic letters that look like C, H and O.
fn as_latin_formula(key: &str) -> Option<String> {
    let latin = |letter: char| match letter {
        'с' => Some('c'),
        'н' => Some('h'),
        'о' => Some('o'),
        _ => letter.is_ascii().then_some(letter),
    };
    // Before `C4`, the letter that looks like H is the Russian n.
    let formula: String = key.chars().map(latin).collect::<Option<_>>()?;
    Some(formula.strip_prefix("hc").map_or_else(|| formula.clone(), |rest| format!("nc{rest}")))
}

fn translated(key: &str) -> Option<String> {
    let (mut english, mut rest) = (String::new(), key);
    while let Some(letter) = rest.chars().next() {
        let parts = TRANSLATIONS
            .iter()
            .flat_map(|&(meaning, parts)| parts.split(' ').map(move |part| (meaning, part)));
        let length = match parts.filter(|(_, part)| rest.starts_with(part)).max_by_key(|(_, part)| part.len())
        {
            // Persian and Arabic put "normal" after the name.
            Some(("n", part)) if part.len() == rest.len() => {
                english.insert(0, 'n');
                part.len()
            }
            Some((meaning, part)) => {
                english.push_str(meaning);
                part.len()
            }
            None => {
                english.push_str(&as_latin_formula(&rest[..letter.len_utf8()])?);
                letter.len_utf8()
            }
        };
        rest = &rest[length..];
    }
    Some(english)
}
