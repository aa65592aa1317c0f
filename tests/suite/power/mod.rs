//! The power of `crosscheck` and `grade`, measured on wrong interpreters.
//!
//! With `--nocapture` there is a line for each: where it was found, its mark in its own topic, and
//! its mean in the others.

mod control;
mod course;
mod expressions;
mod group;
mod types;

use crate::mistaken::{Alteration, Altered, Mistaken};
use control::{ALTERATIONS, CHAPTERS_5_AND_6};
use course::{Course, mean, programs};
use crosscheck::{Interpreter, Question, Style};
use eopl_tests::{CONTROL, MODULES, OBJECTS, STAGES, STATE, TYPES, book, language};
use expressions::{CHAPTER_3, CHAPTER_4};
use group::Group;
use language::{Options, Session};
use std::collections::HashSet;
use types::{CHAPTER_7, CHAPTERS_8_AND_9};

/// The least mean of the other topics.
const OTHERS: f64 = 90.0;
/// The same for a mistake that must cost more.
const OTHERS_IF_COSTLY: f64 = 55.0;

/// Those mistakes.
#[rustfmt::skip]
const COSTLY: &[&str] = &[
    // Other probes have no way but these forms to combine, choose, name or build values.
    "- reverses its operands", "a difference is never negative", "zero? compares a wrapped value",
    "if swaps its branches", "a wrapped false counts as true", "cons reverses its operands",
    "an outer variable is found one binding too near",
    // Every probe of state needs a sequence and an assignment.
    "begin gives its first value", "setref does nothing", "setref writes the next location too",
    "assign makes a new binding", "assign writes the newest variable", "letmutable binds a constant",
    // A probe of types has no other way to write a boolean or an object.
    "zero? has the type int", "new has the type of initialize",
    // These break every recursion, and an unbound variable is how a probe shows what was evaluated.
    "call leaves its names bound", "an operand is evaluated in the closure", "an unbound variable is 0",
];

/// The mistakes that break only a corner of their topic's rule. They must cost something there.
const NARROW: &[&str] = &["the caller's variables fill the gaps"];

pub(crate) fn slips() -> impl Iterator<Item = &'static Group<&'static str>> {
    [CHAPTER_3, CHAPTER_4, CHAPTERS_5_AND_6, CHAPTER_7, CHAPTERS_8_AND_9].into_iter().flatten()
}

/// Each language and switches that has a wrong interpreter.
fn courses() -> Vec<(&'static str, &'static str)> {
    let altered = ALTERATIONS.iter().map(|it| (it.0, it.1));
    let mut all = Vec::from_iter(slips().map(|it| (it.0, it.1)).chain(altered));
    all.sort_unstable();
    all.dedup();
    all
}

/// Whether the slips of `stage` can be made in the language of `session`.
fn is_built_on(session: &Session, stage: &str) -> bool {
    let mut files = session.language().sources.iter().flat_map(|it| it.files.iter());
    files.any(|file| file.path.starts_with(&format!("crates/{stage}/")))
}

/// Whether the programs of `session` have forms that only our interpreters know.
fn needs_ours(session: &Session) -> bool {
    ["spawn", "letcc", "callcc", "let2", "let3"]
        .iter()
        .any(|word| session.grammar().keyword(word).is_some())
}

/// What is amiss in how `course` treats `other`, whose `mistake` is in `topic`.
fn fault(
    course: &Course,
    other: &mut dyn Interpreter,
    topic: &str,
    mistake: &str,
) -> Option<String> {
    let session = course.programs.session();
    let found = course.found(other).map(|(number, _)| number);
    let (own, mut others): (Vec<_>, Vec<_>) =
        course.marks(other).into_iter().partition(|it| it.0 == topic);
    let (own, rest) = (mean(&own), mean(&others));
    others.retain(|(_, mark)| *mark < 100.0);
    let others = Vec::from_iter(others.iter().map(|(topic, mark)| format!("{topic} {mark:.0}")));
    let (name, switches) = (session.language().name, session.options().switches.join(","));
    let line = format!(
        "{name} {switches} | {mistake} | {found:?} | {topic} {own:.0} | {rest:.1} | {}",
        others.join(", ")
    );
    println!("{line}");
    let most = if NARROW.contains(&mistake) { 100.0 } else { 50.0 };
    let least = if COSTLY.contains(&mistake) { OTHERS_IF_COSTLY } else { OTHERS };
    (found.is_none() || own.is_nan() || own >= most || rest < least).then_some(line)
}

/// Holds every course of the languages `names` to its wrong interpreters, and to a right one.
fn measure(names: &[&str]) {
    let mut faults = Vec::new();
    for (name, switches) in courses().into_iter().filter(|it| names.contains(&it.0)) {
        let course = Course::new(programs(name, switches, Style::default()));
        let session = course.programs.session();
        let altered = |alteration| Altered::new(session, alteration).expect("it opens");
        let (mut ours, mut mistaken) = (altered(Alteration::Nothing), Mistaken::new(session, ""));
        let right: &mut dyn Interpreter =
            if needs_ours(session) { &mut ours } else { &mut mistaken };
        let (found, score) = (course.found(right), mean(&course.marks(right)));
        if found.is_some() || score < 100.0 {
            faults.push(format!("{name} {switches}: a right one gets {score}, and {found:?}"));
        }
        for &(stage, own_switches, mistakes) in slips().filter(|_| !needs_ours(session)) {
            let is_own = (stage, own_switches) == (name, switches);
            let is_inherited =
                switches.is_empty() && own_switches.is_empty() && is_built_on(session, stage);
            for &(topic, slip) in
                mistakes.iter().filter(|it| is_own || is_inherited && course.has(it.0))
            {
                mistaken.slip = slip;
                faults.extend(fault(&course, &mut mistaken, topic, slip));
            }
        }
        for (.., mistakes) in ALTERATIONS.iter().filter(|it| (it.0, it.1) == (name, switches)) {
            for &(topic, alteration) in *mistakes {
                let mistake = format!("altered in {topic}");
                faults.extend(fault(&course, &mut altered(alteration), topic, &mistake));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn each_mistake_in_expressions_is_found_and_costs_its_own_topic() {
    measure(&STAGES);
}

#[test]
fn each_mistake_in_state_is_found_and_costs_its_own_topic() {
    measure(&STATE);
}

#[test]
fn each_mistake_in_control_is_found_and_costs_its_own_topic() {
    measure(&[&CONTROL[..], &["cps-effects"]].concat());
}

#[test]
fn each_mistake_in_types_is_found_and_costs_its_own_topic() {
    measure(&TYPES);
}

#[test]
fn each_mistake_in_modules_or_objects_is_found_and_costs_its_own_topic() {
    measure(&[&MODULES[..], &OBJECTS].concat());
}

#[test]
fn a_submission_that_lacks_the_point_of_its_stage_scores_at_most_ninety() {
    for (name, earlier, topic) in [
        ("call-by-reference", "mutable-pairs", "alias"),
        ("call-by-need", "call-by-reference", "not-needed"),
    ] {
        let course = Course::new(programs(name, "", Style::default()));
        let other = Altered::new(course.programs.session(), Alteration::Is(earlier, ""));
        let marks = course.marks(&mut other.expect("it opens"));
        println!("{earlier} as {name} scores {:.1}", mean(&marks));
        assert!(marks.contains(&(topic.to_owned(), 0.0)) && mean(&marks) <= 90.0, "{marks:?}");
    }
}

#[test]
fn each_language_and_each_switch_with_a_rule_has_a_wrong_interpreter() {
    let courses = courses();
    let is_covered = |number| courses.iter().any(|it| it.1.split(',').any(|it| it == number));
    for language in book().into_iter().map(language) {
        assert!(courses.contains(&(language.name, "")), "{}", language.name);
        for exercise in language.exercises.iter().filter(|it| !is_covered(it.number)) {
            // Then it must do nothing but turn others on.
            let forms = |switches: &str| {
                let session = Session::new(&language, &Options::new().with(switches));
                let session = session.expect("it opens");
                Vec::from_iter(session.grammar().productions().iter().map(|it| (it.text, it.rule)))
            };
            assert_eq!(
                forms(exercise.number),
                forms(&exercise.needs.join(",")),
                "{}",
                exercise.number
            );
        }
    }
}

#[test]
fn every_probe_is_asked_within_the_default_count() {
    for name in book() {
        let exam = programs(name, "all", Style::default()).exam(1, 300);
        let unfilled = |it: &Question| (it.topic.clone(), it.program.replace(char::is_numeric, ""));
        let probes: HashSet<_> = exam.iter().map(unfilled).collect();
        assert!(probes.len() <= 245, "{name} has {}", probes.len());
    }
}

#[test]
fn strict_asks_each_point_on_which_a_right_interpreter_chooses_otherwise() {
    let mut strict = Style::default();
    strict.departs = true;
    for (name, switches, topics) in [
        ("let-lang", "3.7", "rounding"),
        (
            "implicit-refs",
            "4.21,4.25",
            "letrec-once setdynamic-saving unset-variable var-right-sides",
        ),
        ("mutable-pairs", "4.29", "arrayref-bounds arrayset-bounds empty-array negative-index"),
        ("call-by-reference", "4.32,4.37", "copying-order"),
        ("exceptions", "5.38,5.39", "inexact-quotient raised-by-division raise-in-handler"),
        ("cps-lang", "", "surplus-operand missing-operand"),
        ("inferred", "7.26,7.29", "value-restriction generic-call"),
        ("opaque-types", "", "repeated-member namesake-types"),
        ("classes", "", "letrec-once object-in-list unset-field surplus-operand"),
        ("typed-oo", "", "interface-instance initialize-sent unknown-name"),
    ] {
        let course = Course::new(programs(name, switches, strict));
        let marks = course.marks(&mut Mistaken::new(course.programs.session(), ""));
        for topic in topics.split(' ') {
            assert!(marks.iter().any(|it| it.0 == topic && it.1 < 100.0), "{topic} in {name}");
        }
    }
}
