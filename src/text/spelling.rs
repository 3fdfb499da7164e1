//! Folds the many ways of typing a number or a unit into ASCII.

/// `text` with Persian and Arabic digits and signs, Unicode minuses, superscripts and odd spaces
/// replaced by their ASCII forms, direction marks removed, and both ends trimmed.
///
/// The Arabic decimal sign becomes `.`. The Arabic thousands sign can mean nothing else, so it is
/// dropped.
pub(crate) fn plain(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    for letter in text.chars() {
        let digit = |zero: char| char::from(b'0' + (letter as u32 - zero as u32) as u8);
        match letter {
            '۰'..='۹' => folded.push(digit('۰')),
            '٠'..='٩' => folded.push(digit('٠')),
            // The full-width forms of East Asian keyboards.
            '！'..='～' => folded.push(char::from(b'!' + (letter as u32 - '！' as u32) as u8)),
            '٫' => folded.push('.'),
            '،' => folded.push(','),
            '٪' => folded.push('%'),
            '−' | '–' | '‐' | '‑' => folded.push('-'),
            '²' => folded.push('2'),
            '³' => folded.push('3'),
            '₀'..='₉' => folded.push(digit('₀')),
            'º' | '˚' => folded.push('°'),
            '℃' => folded.push_str("°C"),
            '℉' => folded.push_str("°F"),
            '\u{212a}' => folded.push('K'),
            '≥' => folded.push_str(">="),
            '≤' => folded.push_str("<="),
            '٬' | '\u{feff}' | '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' => {}
            '\u{2066}'..='\u{2069}' => {}
            space if space.is_whitespace() => folded.push(' '),
            other => folded.push(other),
        }
    }
    folded.trim().to_owned()
}

/// [`plain`] text in lower case, without accents, and with one form for the letters that Persian and Arabic share.
pub(crate) fn folded(text: &str) -> String {
    #[rustfmt::skip]
    const FORMS: &[(&str, char)] = &[
        ("àáâä", 'a'), ("èéêë", 'e'), ("ìíîï", 'i'), ("òóôö", 'o'), ("ùúûü", 'u'), ("ç", 'c'), ("ñ", 'n'),
        ("ё", 'е'), ("й", 'и'), ("يىئ", 'ی'), ("ك", 'ک'), ("أإآ", 'ا'), ("ة", 'ه'),
    ];
    if text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        return text.trim().to_ascii_lowercase();
    }
    let base = |letter: char| {
        FORMS.iter().find(|(forms, _)| forms.contains(letter)).map_or(letter, |&(_, base)| base)
    };
    // Combining accents, the Arabic vowel signs, and the stroke that lengthens an Arabic word.
    let is_mark = |letter: &char| matches!(letter, '\u{300}'..='\u{36f}' | '\u{64b}'..='\u{652}' | '\u{640}');
    plain(text).to_lowercase().chars().filter(|letter| !is_mark(letter)).map(base).collect()
}

/// A user's text made safe for one line of a terminal, a cell or a page. Control characters become spaces, and
/// the marks that reorder the text around them are dropped.
pub fn printable(text: &str) -> String {
    let kept = text.chars().filter(|&letter| !is_direction_mark(letter));
    kept.map(|letter| if breaks_line(letter) { ' ' } else { letter }).collect()
}

/// Whether [`printable`] would leave `text` as it is.
#[inline]
pub(crate) fn is_printable(text: &str) -> bool {
    text.bytes().fold(true, |is_plain, byte| is_plain & matches!(byte, b' '..=b'~'))
        || !text.chars().any(|letter| breaks_line(letter) || is_direction_mark(letter))
}

fn breaks_line(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{2028}' | '\u{2029}')
}

/// Unicode's `Bidi_Control` characters. The joiners that Persian spelling needs are not among them.
fn is_direction_mark(letter: char) -> bool {
    matches!(letter, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folds_to_ascii() {
        assert_eq!(plain("\u{200f}۶٫۸\u{a0}MPa "), "6.8 MPa");
        assert_eq!(plain("−١٬٢٠٠ Nm³/h"), "-1200 Nm3/h");
    }
}
