//! A listing as plain text, and as Markdown.

use super::listing::{Entry, Listing};
use front::listed;

const GLOSSARY: &str = "Glossary";

impl Listing {
    /// For a terminal.
    pub fn text(&self) -> String {
        let heading = |title: &str| format!("\n{title}\n{}\n", "=".repeat(title.len()));
        let indented = |text: &str, margin: &str| -> String {
            text.lines()
                .map(|line| format!("{margin}{line}").trim_end().to_owned() + "\n")
                .collect()
        };
        let mut text = format!("{}\n{}", self.title, heading(GLOSSARY));
        text.extend(self.glossary.iter().map(|(word, meaning)| format!("{word}\n    {meaning}\n")));
        for chapter in &self.chapters {
            text += &heading(chapter.title);
            for entry in &chapter.entries {
                text += &format!("\n{} ({})\n", entry.form, entry.origin);
                text += &indented(&entry.rules.join("\n"), "  ");
                text.extend(entry.remark().map(|remark| format!("\n  {remark}\n")));
                for quotation in &entry.quotations {
                    text += &format!("\n  {}\n", quotation.place);
                    text += &indented(&quotation.text, "    ");
                }
            }
        }
        text
    }

    /// As a document.
    pub fn markdown(&self) -> String {
        let mut text = format!("# {}\n\n## {GLOSSARY}\n\n", self.title);
        text.extend(self.glossary.iter().map(|(word, meaning)| format!("- `{word}`: {meaning}\n")));
        for chapter in &self.chapters {
            text += &format!("\n## {}\n", chapter.title);
            for entry in &chapter.entries {
                text += &format!("\n### `{}` ({})\n", entry.form, entry.origin);
                if !entry.rules.is_empty() {
                    text += &format!("\n```text\n{}\n```\n", entry.rules.join("\n"));
                }
                text.extend(entry.remark().map(|remark| format!("\n{remark}\n")));
                for quotation in &entry.quotations {
                    text +=
                        &format!("\n`{}`\n\n```rust\n{}\n```\n", quotation.place, quotation.text);
                }
            }
        }
        text
    }
}

impl Entry {
    /// Where to find a clause that it shares.
    pub fn remark(&self) -> Option<String> {
        let forms = listed(self.as_for.iter().copied(), "and");
        (!self.as_for.is_empty()).then(|| format!("It shares a clause with {forms}, above."))
    }
}
