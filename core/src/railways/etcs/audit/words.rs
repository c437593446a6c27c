//! A line of a log as runs of letters and of digits. Stray bytes fall into the gaps between them.

/// Some letters, or some digits.
#[derive(Clone, Copy, Default)]
pub(super) struct Word<'t> {
    pub text: &'t str,
    /// What stands between it and the word before.
    pub gap: &'t str,
}

impl Word<'_> {
    pub fn number(self) -> Option<u32> {
        self.text.parse().ok()
    }

    /// Its value, if it has the one or two digits of a day or an hour.
    pub fn small(self) -> Option<u32> {
        self.number().filter(|_| self.text.len() <= 2)
    }

    /// Whether it is one of some words, which have spaces between them.
    pub fn is_in(self, words: &str) -> bool {
        words.split(' ').any(|word| word == self.text)
    }

    /// Whether it starts with one of them.
    pub fn starts_as(self, stems: &str) -> bool {
        stems.split(' ').any(|stem| self.text.starts_with(stem))
    }
}

/// The words of a line. The last is empty, and has the end of the line as its gap.
pub(super) fn words(mut line: &str) -> Vec<Word<'_>> {
    let mut words = Vec::new();
    loop {
        let start = line.find(|it: char| it.is_ascii_alphanumeric()).unwrap_or(line.len());
        let (gap, rest) = line.split_at(start);
        let is_number = rest.starts_with(|it: char| it.is_ascii_digit());
        let is_alike = if is_number { u8::is_ascii_digit } else { u8::is_ascii_alphabetic };
        let (text, rest) = rest.split_at(rest.bytes().take_while(is_alike).count());
        words.push(Word { text, gap });
        if text.is_empty() {
            return words;
        }
        line = rest;
    }
}
