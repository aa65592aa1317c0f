//! A picture for LaTeX's package TikZ.

use super::{CHARACTER, Look, Picture, Shape, Style};
use crate::tex::{CODEPOINT, fragment, typewritten};
use front::{Result, Text};
use std::fmt::{self, Write};

/// A picture's unit, in points. A character of the typewriter font at 10 points is 5.25 wide.
const UNIT: f64 = 5.25 / CHARACTER as f64;

impl Picture {
    /// The picture as a whole document, on a page of its own size.
    pub fn tikz(&self) -> Result<String> {
        let [width, height] =
            [self.width, self.height].map(|units| (f64::from(units) * UNIT).ceil() + 24.0);
        Text::whole(|out| {
            writeln!(out, "\\documentclass{{article}}")?;
            writeln!(
                out,
                "\\usepackage[paperwidth={width}pt,paperheight={height}pt,margin=10pt]{{geometry}}"
            )?;
            write!(
                out,
                "\\usepackage{{tikz}}\n{CODEPOINT}\\pagestyle{{empty}}\n\\begin{{document}}\n\\noindent\n"
            )?;
            self.write_tikz(out)?;
            writeln!(out, "\\end{{document}}")
        })
    }

    /// The picture alone, for a document that has the package.
    pub fn tikz_fragment(&self) -> Result<String> {
        Text::whole(|out| self.write_tikz(out)).map(fragment)
    }

    fn write_tikz(&self, out: &mut Text) -> fmt::Result {
        let nodes =
            r"every node/.style={anchor=base west,inner sep=0,font=\fontsize{10}{12}\selectfont}";
        writeln!(out, "\\begin{{tikzpicture}}[x={UNIT:.4}pt,y=-{UNIT:.4}pt,{nodes}]")?;
        writeln!(out, "  \\useasboundingbox (0,0) rectangle ({},{});", self.width, self.height)?;
        for (group, top) in &self.groups {
            group.shapes.iter().try_for_each(|(style, shape)| write(*style, shape, *top, out))?;
        }
        writeln!(out, "\\end{{tikzpicture}}")
    }
}

fn write(style: Style, shape: &Shape, top: i32, out: &mut Text) -> fmt::Result {
    let Look(fill, ink, thickness, is_dashed) = style.look();
    let (ink, thickness) = (colour(ink), f64::from(thickness) / 10.0 * UNIT);
    let fill = fill.map(|rgb| format!(",fill={}", colour(rgb))).unwrap_or_default();
    let paint = format!(
        "draw={ink},line width={thickness:.2}pt{fill}{}",
        if is_dashed { ",dashed" } else { "" }
    );
    let path = |points: &[[i32; 2]]| {
        points.iter().map(|[x, y]| format!("({x},{})", y + top)).collect::<Vec<_>>().join(" -- ")
    };
    match shape {
        Shape::Box { x, y, width, height, radius } => {
            let (y, radius) = (y + top, f64::from(*radius) * UNIT);
            writeln!(
                out,
                "  \\path[{paint},rounded corners={radius:.1}pt] ({x},{y}) rectangle ({},{});",
                x + width,
                y + height
            )
        }
        Shape::Text { x, y, text, .. } => {
            writeln!(out, "  \\node[text={ink}] at ({x},{}) {{{}}};", y + top, typewritten(text))
        }
        Shape::Line(points) => writeln!(out, "  \\path[{paint}] {};", path(points)),
        Shape::Head(points) => writeln!(out, "  \\path[fill={ink}] {} -- cycle;", path(points)),
    }
}

fn colour(rgb: u32) -> String {
    let [_, red, green, blue] = rgb.to_be_bytes();
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}
