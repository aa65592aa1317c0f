//! A picture as an SVG file. It has no style sheet, as the programs that make slides read none.

use super::{CHARACTER, FONT, Look, Picture, Shape, Style};
use front::{Result, Text};
use std::fmt::{self, Write};
use unicode_width::UnicodeWidthStr;

impl Picture {
    /// The picture as SVG.
    pub fn svg(&self) -> Result<String> {
        let Picture { width, height, .. } = self;
        Text::whole(|out| {
            writeln!(
                out,
                r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="{FONT}">"#
            )?;
            if !self.caption.is_empty() {
                writeln!(out, "<title>{}</title>", escaped(&self.caption))?;
            }
            writeln!(out, r#"<rect width="{width}" height="{height}" fill="white"/>"#)?;
            for (group, top) in &self.groups {
                writeln!(out, r#"<g transform="translate(0 {top})">"#)?;
                group.shapes.iter().try_for_each(|(style, shape)| write(*style, shape, out))?;
                writeln!(out, "</g>")?;
            }
            writeln!(out, "</svg>")
        })
    }
}

fn write(style: Style, shape: &Shape, out: &mut Text) -> fmt::Result {
    let Look(fill, ink, thickness, is_dashed) = style.look();
    let (fill, ink) =
        (fill.map_or("none".to_owned(), |rgb| format!("#{rgb:06x}")), format!("#{ink:06x}"));
    let dashes = if is_dashed { r#" stroke-dasharray="5 3""# } else { "" };
    let paint = format!(
        r#"fill="{fill}" stroke="{ink}" stroke-width="{}"{dashes}"#,
        f64::from(thickness) / 10.0
    );
    match shape {
        Shape::Box { x, y, width, height, radius } => {
            writeln!(
                out,
                r#"  <rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}" {paint}/>"#
            )
        }
        // Its length is given, as the reader's font may be another.
        Shape::Text { x, y, text, .. } => {
            let length = text.width() as i32 * CHARACTER;
            writeln!(
                out,
                r#"  <text x="{x}" y="{y}" textLength="{length}" fill="{ink}">{}</text>"#,
                escaped(text)
            )
        }
        Shape::Line(points) => {
            writeln!(out, r#"  <polyline points="{}" {paint}/>"#, listed(points))
        }
        Shape::Head(points) => {
            writeln!(out, r#"  <polygon points="{}" fill="{ink}"/>"#, listed(points))
        }
    }
}

/// `1,2 3,4`
pub(crate) fn listed(points: &[[i32; 2]]) -> String {
    points.iter().map(|[x, y]| format!("{x},{y}")).collect::<Vec<_>>().join(" ")
}

/// A recording's text has no control characters.
fn escaped(text: &str) -> String {
    let text = text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
