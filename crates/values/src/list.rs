//! The default environment: a chain of single bindings (sections 2.2.2 and 3.4).

use crate::{Environment, Extension, Inspect, Recursive, Rib, Value, tally};
use front::Name;
use resources::Deep;
use std::rc::Rc;

/// A chain of bindings, the newest first.
#[derive(Clone)]
pub struct List(Option<Rc<Deep<Link>>>);

enum Link {
    Extend {
        var: Name,
        val: Value,
        saved: List,
    },
    /// A link of a later stage's, such as that of `letrec`.
    Other {
        link: Rc<dyn Extension<List>>,
        saved: List,
    },
}

impl Environment for List {
    fn empty() -> List {
        List(None)
    }

    #[inline]
    fn extend(&self, var: Name, val: Value) -> List {
        List(Some(Rc::new(Deep::new(Link::Extend { var, val, saved: self.clone() }))))
    }

    fn extend_rec(&self, bindings: Recursive<List>) -> List {
        self.extend_by(bindings)
    }

    fn extend_by(&self, link: impl Extension<List>) -> List {
        List(Some(Rc::new(Deep::new(Link::Other { link: Rc::new(link), saved: self.clone() }))))
    }

    #[inline(always)]
    fn apply(&self, search_var: Name) -> Option<Value> {
        let (mut env, mut links) = (self, tally::Links::default());
        loop {
            env = match &***env.0.as_ref()? {
                Link::Extend { var, val, .. } if *var == search_var => return Some(val.clone()),
                Link::Extend { saved, .. } => saved,
                Link::Other { link, saved } => match link.apply_env(search_var, env) {
                    Some(val) => return Some(val),
                    None => saved,
                },
            };
            links.follow();
        }
    }
}

impl Inspect for List {
    fn rib(&self) -> Option<Rib> {
        let link = self.0.as_ref()?;
        Some(match &***link {
            Link::Extend { var, val, saved } => {
                Rib::new(link, [(*var, val.clone())]).extending(saved)
            }
            Link::Other { link: other, saved } => {
                Rib::new(link, other.listed().bindings(self)).extending(saved)
            }
        })
    }
}
