//! Looks for known words in a header or a title.

use super::folded;

/// Words between spaces, as [`folded`] leaves them. One that ends in `*` is the beginning of a word.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Words(pub &'static str);

impl Words {
    pub fn has(self, word: &str) -> bool {
        self.0
            .split_ascii_whitespace()
            .any(|known| known.strip_suffix('*').map_or(known == word, |start| word.starts_with(start)))
    }

    pub fn any(self, words: &[String]) -> bool {
        words.iter().any(|word| self.has(word))
    }
}

/// The [`folded`] words of a text. A capital after a small letter begins a word, as in `cycSecs`, and `%` is one.
pub(crate) fn words_of(text: &str) -> Vec<String> {
    let (mut spaced, mut follows_small) = (String::new(), false);
    for letter in text.chars().take(400) {
        if follows_small && letter.is_uppercase() {
            spaced.push(' ');
        }
        spaced.push(letter);
        follows_small = letter.is_lowercase();
    }
    let text = folded(&spaced).replace('%', " % ");
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '%')
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}
