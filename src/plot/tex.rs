//! Text as LaTeX source that prints it, whatever it holds.

/// Signs that pdfLaTeX has only in mathematics, each before its command.
const MATHEMATICS: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta
    ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi π\pi ρ\rho σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi
    ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega ℤ\mathbb{Z}
    ℝ\mathbb{R} ℂ\mathbb{C} ×\times ·\cdot ±\pm ∗\ast ≈\approx ≤\leq ≥\geq ≠\neq ∞\infty √\surd
    →\rightarrow ←\leftarrow ▽\triangledown △\triangle ●\bullet ○\circ ◆\blacklozenge ∈\in
    ⊂\subset ‖\| −- ′{}' °{}^\circ ½\frac12 µ\mu";
/// Each raised or lowered sign lies over its plain form.
const RAISED: [&str; 2] = ["⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿ", "0123456789-+n"];
const LOWERED: [&str; 2] = ["₀₁₂₃₄₅₆₇₈₉₋₊ₙₖ", "0123456789-+nk"];
/// The Latin letters that the font encoding T1 lacks.
const MISSING_LETTERS: &str = "ĦħĸĿŀŉŦŧſ";

pub fn escaped(text: &str) -> String {
    let mut source = String::new();
    let mut letters = text.chars().peekable();
    while let Some(letter) = letters.next() {
        let script = [('^', RAISED), ('_', LOWERED)]
            .into_iter()
            .find_map(|(sign, forms)| Some((sign, forms, plain_form(letter, forms)?)));
        let Some((sign, forms, first)) = script else {
            source += &spelt(letter);
            continue;
        };
        let mut run = first.to_string();
        while let Some(next) = letters.next_if(|&next| plain_form(next, forms).is_some()) {
            run.extend(plain_form(next, forms));
        }
        source += &format!("${sign}{{{run}}}$");
    }
    source
}

fn plain_form(letter: char, [shifted, plain]: [&str; 2]) -> Option<char> {
    plain.chars().nth(shifted.chars().position(|known| known == letter)?)
}

fn spelt(letter: char) -> String {
    if let Some(command) = MATHEMATICS.split_whitespace().find_map(|sign| sign.strip_prefix(letter))
    {
        return format!("${command}$");
    }
    match letter {
        '%' | '&' | '#' | '_' | '$' | '{' | '}' => format!("\\{letter}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        // Two of these in a row would print as another sign.
        '<' | '>' => format!("{{{letter}}}"),
        '\u{202f}' | '\u{2009}' => r"\,".to_owned(),
        _ if letter.is_whitespace() || letter.is_control() => " ".to_owned(),
        ' '..='~' | '–' | '—' | '‘' | '’' | '“' | '”' | '…' => letter.to_string(),
        'À'..='ž' if !MISSING_LETTERS.contains(letter) => letter.to_string(),
        _ => format!("(U+{:04X})", u32::from(letter)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_text_becomes_a_command() {
        assert_eq!(escaped(r"\input{x} 5% $_#"), r"\textbackslash{}input\{x\} 5\% \$\_\#");
        assert_eq!(escaped("BW₁₆ at 10⁻³, α"), r"BW$_{16}$ at 10$^{-3}$, $\alpha$");
        assert_eq!(escaped("Erdős\n中"), "Erdős (U+4E2D)");
    }
}
