//! The values that a form has had so far. A frame is copied whenever a continuation that holds it is
//! used, so all but the latest few are kept in a list that the copies share.

use values::Value;

const MOST_COPIED: usize = 16;

#[derive(Clone)]
pub(crate) struct Gathered {
    latest: Vec<Value>,
    /// Those before them, the newest first.
    older: Value,
    count: usize,
}

impl Gathered {
    pub(crate) fn none() -> Gathered {
        Gathered { latest: Vec::new(), older: Value::Empty, count: 0 }
    }

    pub(crate) fn push(&mut self, val: Value) {
        if self.latest.len() == MOST_COPIED {
            let older = std::mem::replace(&mut self.older, Value::Empty);
            self.older = self.latest.drain(..).fold(older, |older, val| Value::cons(val, older));
        }
        self.latest.push(val);
        self.count += 1;
    }

    pub(crate) fn len(&self) -> usize {
        self.count
    }

    pub(crate) fn last(&self) -> Option<&Value> {
        self.latest.last()
    }

    pub(crate) fn newest_first(&self) -> impl Iterator<Item = &Value> {
        self.latest.iter().rev().chain(self.older.pairs().map(|pair| pair.car()))
    }

    pub(crate) fn into_vec(self) -> Vec<Value> {
        if self.count == self.latest.len() {
            return self.latest;
        }
        let mut all = Vec::from_iter(self.newest_first().cloned());
        all.reverse();
        all
    }
}
