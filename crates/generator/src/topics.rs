//! Changes to the probes that a stage inherits, where it reads or means them otherwise.

use crate::{Probe, Recipes};
use front::Name;

impl Recipes {
    /// Takes out the probes that have one of these aims.
    #[doc(hidden)]
    pub fn drop_topics(&mut self, aims: &[&str]) {
        self.probes.retain(|probe| !aims.contains(&probe.aim));
    }

    /// Gives the aim `new` to the probes that have the aim `old`.
    #[doc(hidden)]
    pub fn rename_topic(&mut self, old: &str, new: &'static str) {
        self.probes.iter_mut().filter(|it| it.aim == old).for_each(|it| it.aim = new);
    }

    /// Gives each probe so far the text that `new` writes for it.
    #[doc(hidden)]
    pub fn reword_probes(&mut self, new: impl Fn(&Probe) -> String) {
        self.probes.iter_mut().for_each(|probe| probe.text = Name::new(&new(probe)).as_str());
    }
}
