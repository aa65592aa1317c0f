//! Where paths through a function meet.

use super::state::{Held, State};
use super::translator::{Translator, new_block};
use bytecode::word::Word;

impl Translator<'_> {
    /// Goes on from where `paths` meet. A register in which they differ becomes a parameter of a new block.
    pub(super) fn join(&mut self, mut paths: Vec<State>) {
        let mut joined = paths[0].clone();
        if paths.len() == 1 {
            return self.resume(joined);
        }
        let count = paths.iter().map(|path| path.registers.len()).max().unwrap_or(0);
        paths.iter_mut().chain([&mut joined]).for_each(|path| path.registers.resize(count, None));
        let differs =
            |at: &usize| paths.iter().any(|path| path.registers[*at] != joined.registers[*at]);
        let differing = Vec::from_iter((0..count).filter(differs));

        joined.block = new_block(self.cursor.func, 1 + differing.len());
        let parameters = self.cursor.func.dfg.block_params(joined.block).to_vec();
        joined.fuel = parameters[0];
        joined.exit = joined.exit.filter(|exit| paths.iter().all(|path| path.exit == Some(*exit)));
        joined.kinds.retain(|fact| paths.iter().all(|path| path.kinds.contains(fact)));
        let held = |path: &State, at: usize| {
            path.registers[at].clone().unwrap_or(Held::Word(Word::default()))
        };
        for (&at, &parameter) in differing.iter().zip(&parameters[1..]) {
            joined.registers[at] = Some(Held::Value(parameter));
            let kind = |path: &State| path.kind(&held(path, at));
            let common =
                kind(&paths[0]).filter(|first| paths.iter().all(|path| kind(path) == Some(*first)));
            joined.kinds.extend(common.map(|kind| (parameter, kind)));
        }
        for path in paths {
            self.resume(path);
            let mut values = vec![self.now.fuel];
            values.extend(differing.iter().map(|&at| self.value_of(&held(&self.now, at))));
            self.jump(joined.block, &values);
        }
        self.resume(joined);
    }
}
