//! A program's text in LaTeX.

/// Defines what [`typewritten`] uses.
pub(crate) const CODEPOINT: &str = r"% A character that the font may lack is shown by its code point.
\providecommand{\codepoint}[1]{$\langle$U+#1$\rangle$}
";

/// `body`, after any definition that it needs.
pub(crate) fn fragment(body: String) -> String {
    if body.contains(r"\codepoint{") { format!("{CODEPOINT}{body}") } else { body }
}

/// `text` in a typewriter font, with nothing left in it that TeX would act on.
pub(crate) fn typewritten(text: &str) -> String {
    let mut latex = String::new();
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        latex += &match c {
            'ρ' | 'σ' | 'Γ' => {
                let digits = std::iter::from_fn(|| chars.next_if(char::is_ascii_digit));
                let letter = match c {
                    'ρ' => "rho",
                    'σ' => "sigma",
                    _ => "Gamma",
                };
                format!("$\\{letter}_{{{}}}$", digits.collect::<String>())
            }
            '⊢' => "$\\vdash$".to_owned(),
            '∀' => "$\\forall$".to_owned(),
            '⇒' => "$\\Rightarrow$".to_owned(),
            'γ' => "$\\gamma$".to_owned(),
            '…' => "\\makebox[0.5em]{$\\scriptstyle\\ldots$}".to_owned(),
            'λ' => "$\\lambda$".to_owned(),
            '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '`' => {
                format!("\\symbol{{{}}}", u32::from(c))
            }
            // LaTeX's default fonts have the accented letters of Latin-1, but for these.
            ' '..='~' | 'À'..='ÿ' if !"ÐÞðþ×÷".contains(c) => c.to_string(),
            _ => format!("\\codepoint{{{:04X}}}", u32::from(c)),
        };
    }
    format!("\\texttt{{{latex}}}")
}
