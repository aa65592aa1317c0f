//! A persistent list of bindings, for the environments that translators and checkers pass down a tree.
//!
//! It behaves as a chain whose newest binding hides the others of its name. To walk that chain would
//! make a long program take quadratic time. So all the lists that grew from one share an index, which
//! is moved along the links to whichever is asked. A walk of a tree moves it over each link twice.

use crate::Name;
use resources::Deep;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;

/// Names, each bound to a `T`. Extending it leaves it as it was.
pub struct Bindings<T: 'static> {
    newest: Chain<T>,
    index: Rc<RefCell<Index<T>>>,
}

type Chain<T> = Option<Rc<Deep<Link<T>>>>;

struct Link<T: 'static> {
    var: Name,
    meaning: T,
    /// How many bindings it has, with those that it extends.
    count: usize,
    saved: Chain<T>,
}

struct Index<T: 'static> {
    at: Chain<T>,
    /// The links of `at` by their names, the newest last.
    links: FxHashMap<Name, Vec<Rc<Deep<Link<T>>>>>,
}

impl<T> Bindings<T> {
    /// The same, with `var` bound too.
    pub fn extend(&self, var: Name, meaning: T) -> Bindings<T> {
        let link =
            Link { var, meaning, count: count(&self.newest) + 1, saved: self.newest.clone() };
        Bindings { newest: Some(Rc::new(Deep::new(link))), index: self.index.clone() }
    }

    /// How many bindings are newer than the newest of `var`, and what that one means.
    pub fn find(&self, var: Name) -> Option<(usize, T)>
    where
        T: Clone,
    {
        let mut index = self.index.borrow_mut();
        index.move_to(&self.newest);
        let link = index.links.get(&var)?.last()?;
        Some((count(&self.newest) - link.count, link.meaning.clone()))
    }

    /// Every binding, hidden or not, the newest first.
    pub fn iter(&self) -> impl Iterator<Item = (Name, &T)> {
        let links = std::iter::successors(self.newest.as_ref(), |link| link.saved.as_ref());
        links.map(|link| (link.var, &link.meaning))
    }
}

impl<T> Index<T> {
    fn move_to(&mut self, target: &Chain<T>) {
        let (mut common, mut entered) = (target, Vec::new());
        while self.at.as_ref().map(Rc::as_ptr) != common.as_ref().map(Rc::as_ptr) {
            match (common, self.at.clone()) {
                (Some(link), at) if link.count > count(&at) => {
                    entered.push(link);
                    common = &link.saved;
                }
                (_, Some(left)) => {
                    self.links.entry(left.var).or_default().pop();
                    self.at = left.saved.clone();
                }
                (_, None) => break,
            }
        }
        for link in entered.into_iter().rev() {
            self.links.entry(link.var).or_insert_with(|| Vec::with_capacity(1)).push(link.clone());
        }
        self.at = target.clone();
    }
}

fn count<T>(chain: &Chain<T>) -> usize {
    chain.as_ref().map_or(0, |link| link.count)
}

impl<T> Default for Bindings<T> {
    fn default() -> Self {
        let index = Index { at: None, links: FxHashMap::default() };
        Bindings { newest: None, index: Rc::new(RefCell::new(index)) }
    }
}

impl<T> Clone for Bindings<T> {
    fn clone(&self) -> Self {
        Bindings { newest: self.newest.clone(), index: self.index.clone() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_that_share_an_index_answer_as_chains_do_in_any_order() {
        let names = ["a", "b", "c", "d"].map(Name::new);
        let mut all = vec![Bindings::default()];
        for step in 1..200_usize {
            all.push(all[step - 1 - step % 3 % step].extend(names[step * step % 7 % 3], step));
            for (list, var) in
                [(&all[step * 13 % (step + 1)], names[step % 4]), (&all[step], names[0])]
            {
                let walked = list.iter().enumerate().find(|(_, (own, _))| *own == var);
                assert_eq!(list.find(var), walked.map(|(depth, (_, meaning))| (depth, *meaning)));
            }
        }
    }
}
