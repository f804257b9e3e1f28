//! The value of an entry such as `-1/2`, `sqrt(3)/2` or `2^-0.5`.

const MAX_LETTERS: usize = 200;

/// `None` unless the whole text is one finite value. Spaces may stand only beside operators.
pub(super) fn evaluate(text: &str) -> Option<f64> {
    if text.len() > MAX_LETTERS {
        return None;
    }
    let text =
        text.to_lowercase().replace("**", "^").replace(['×', '·'], "*").replace('½', "(1/2)");
    let mut parser = Parser(&text);
    parser
        .sum()
        .filter(|value| value.is_finite() && parser.0.trim().is_empty())
        .map(|value| value + 0.0)
}

struct Parser<'a>(&'a str);

impl Parser<'_> {
    fn take(&mut self, word: &str) -> bool {
        self.0.trim_start().strip_prefix(word).map(|rest| self.0 = rest).is_some()
    }

    fn sum(&mut self) -> Option<f64> {
        let mut total = self.product()?;
        while self.0.trim_start().starts_with(['+', '-']) {
            total += self.product()?;
        }
        Some(total)
    }

    fn product(&mut self) -> Option<f64> {
        let mut total = self.signed()?;
        loop {
            if self.take("/") {
                total /= self.signed()?;
            } else if self.take("*") || self.0.starts_with('√') {
                total *= self.signed()?;
            } else {
                return Some(total);
            }
        }
    }

    fn signed(&mut self) -> Option<f64> {
        if self.take("-") {
            return self.signed().map(|value| -value);
        }
        self.take("+");
        let base = self.atom()?;
        if self.take("^") { Some(libm::pow(base, self.signed()?)) } else { Some(base) }
    }

    fn atom(&mut self) -> Option<f64> {
        ["np.", "numpy.", "math."].into_iter().any(|module| self.take(module));
        if self.take("sqrt") || self.take("√") {
            return self.atom().map(f64::sqrt);
        }
        if self.take("pi") || self.take("π") {
            return Some(std::f64::consts::PI);
        }
        if self.take("(") {
            return self.sum().filter(|_| self.take(")"));
        }
        let text = self.0.trim_start();
        let continues = |&(at, letter): &(usize, char)| {
            letter.is_ascii_digit()
                || ".e".contains(letter)
                || ("+-".contains(letter) && text[..at].ends_with('e'))
        };
        let (number, rest) = text.split_at(text.char_indices().take_while(continues).count());
        self.0 = rest;
        number.parse().ok()
    }
}
