//! The programs of one language, and what they make of an interpreter.

use crosscheck::{Interpreter, Mark, Programs, Question, Style, mark, search};
use eopl_tests::language;
use language::Options;
use std::cell::OnceCell;
use std::time::Duration;

/// What `crosscheck` and `grade` ask by default.
const COUNT: usize = 300;
const TIMEOUT: Duration = Duration::from_secs(10);

pub(super) struct Course {
    pub(super) programs: Programs,
    questions: OnceCell<Vec<Question>>,
    exam: Vec<Question>,
}

/// The programs of the language `name`, which may be `cps-effects` for that dialect.
pub(super) fn programs(name: &str, switches: &str, style: Style) -> Programs {
    let language = if name == "cps-effects" { cps_lang::with_effects() } else { language(name) };
    Programs::new(&language, &Options::new().with(switches), style).expect("it has recipes")
}

impl Course {
    pub(super) fn new(programs: Programs) -> Course {
        Course { questions: OnceCell::new(), exam: programs.exam(1, COUNT), programs }
    }

    pub(super) fn has(&self, topic: &str) -> bool {
        self.exam.iter().any(|question| question.topic == topic)
    }

    /// The number of the program on which `crosscheck` finds `other` out, and that program.
    pub(super) fn found(&self, other: &mut dyn Interpreter) -> Option<(usize, String)> {
        let all = self.questions.get_or_init(|| self.programs.questions(1).take(COUNT).collect());
        // With no aim a question is not shrunk, which would take most of the time.
        let questions = all.iter().map(|it| Question { aim: None, ..it.clone() });
        let found = search(&self.programs, questions, other, TIMEOUT, |_| {}).expect("it runs");
        found.miss.map(|miss| (found.tried, miss.question.program))
    }

    /// Each topic, and its mark out of 100.
    pub(super) fn marks(&self, other: &mut dyn Interpreter) -> Vec<(String, f64)> {
        let share = |it: Mark| (it.topic, 100.0 * it.passed as f64 / it.asked as f64);
        mark(&self.exam, other, TIMEOUT).expect("it runs").topics.into_iter().map(share).collect()
    }
}

pub(super) fn mean(marks: &[(String, f64)]) -> f64 {
    marks.iter().map(|(_, mark)| mark).sum::<f64>() / marks.len() as f64
}
