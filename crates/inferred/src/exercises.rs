//! The exercises of section 7.4. All but the last are CHECKED's, whose rules serve unchanged.

use crate::polymorphism;
use crate::productions::EMPTYLIST;
use checked::exercises::{lists, multi, pairs, refs};
use language::Exercise;

pub(crate) const ALL: [Exercise; 6] = [
    as_inferred("7.23", pairs::EXERCISE),
    as_inferred("7.24", multi::EXERCISE),
    LISTS,
    as_inferred("7.26", refs::EXERCISE),
    polymorphism::EXERCISE,
    Exercise::new("7.30", "value-restriction", "7.29, which always has this restriction", |_| {})
        .needing(&[polymorphism::EXERCISE.number]),
];

const LISTS: Exercise = {
    let mut exercise = as_inferred("7.25", lists::EXERCISE);
    exercise.amend = |grammar| {
        (lists::EXERCISE.amend)(grammar);
        grammar.add([EMPTYLIST]);
    };
    exercise
};

const fn as_inferred(number: &'static str, mut exercise: Exercise) -> Exercise {
    exercise.number = number;
    exercise
}
