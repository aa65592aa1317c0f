//! The text of a syntax tree, over several lines.

use front::{Result, Text};
use std::fmt::Write;

const NODE: &str = "#(struct:";
/// Deeper lines are indented no further, as the text would grow with the square of the tree.
const WIDEST: usize = 120;

/// What a pair of parentheses holds.
#[derive(Clone, Copy, Default)]
struct Group {
    indent: usize,
    /// Once it has had a node, each of its parts has a line.
    has_node: bool,
}

/// `tree`, which is as `ast` prints it, with a line for each node. Only spaces are changed.
pub fn indented(tree: &str) -> Result<String> {
    let starts_a_node = |rest: &str| rest.trim_start_matches('(').starts_with(NODE);
    Text::whole(|out| {
        let (mut group, mut outer) = (Group::default(), Vec::new());
        let (mut is_quoted, mut is_escaped) = (false, false);
        for (at, c) in tree.char_indices() {
            let (before, rest) = (&tree[..at], &tree[at + c.len_utf8()..]);
            match c {
                _ if is_escaped => is_escaped = false,
                '\\' => is_escaped = is_quoted,
                '"' => is_quoted = !is_quoted,
                _ if is_quoted => {}
                '(' => {
                    let is_node = before.ends_with('#');
                    let is_list = !is_node && rest.starts_with(['#', '(']);
                    outer.push(Group { has_node: group.has_node || is_node, ..group });
                    group =
                        Group { indent: group.indent + 2 - usize::from(is_list), has_node: false };
                }
                ')' => {
                    let inner = std::mem::replace(&mut group, outer.pop().unwrap_or_default());
                    group.has_node |= inner.has_node;
                }
                // OCaml's constructors have commas between their parts.
                ' ' if group.has_node || starts_a_node(rest) || before.ends_with(',') => {
                    write!(out, "\n{:1$}", "", group.indent.min(WIDEST))?;
                    continue;
                }
                _ => {}
            }
            out.write_char(c)?;
        }
        Ok(())
    })
}
