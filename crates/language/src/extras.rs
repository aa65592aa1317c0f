//! What one language alone adds to the command line: a number to set, or a command.

use crate::{Language, Options, Session};
use front::{Error, Result, Source};

/// A number from 1 up, which is set by `--NAME N`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Setting {
    /// Its flag, without the dashes.
    pub name: &'static str,
    /// What it is, in one line.
    pub about: &'static str,
    /// Its value, unless it is set.
    pub default: u64,
}

impl Setting {
    /// A setting.
    pub const fn new(name: &'static str, about: &'static str, default: u64) -> Setting {
        Setting { name, about, default }
    }

    /// Its value under `options`.
    pub fn under(&self, options: &Options) -> u64 {
        options.setting(self.name).unwrap_or(self.default)
    }
}

/// What a tool has to show, and the error that cut it short, if one did.
pub type Report = (String, Option<Error>);

/// A command that takes a program.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Tool {
    /// Its name.
    pub name: &'static str,
    /// What it does, in one line.
    pub about: &'static str,
    /// Does it.
    pub run: fn(&Session, &Source) -> Result<Report>,
}

impl Tool {
    /// A tool.
    pub const fn new(
        name: &'static str,
        about: &'static str,
        run: fn(&Session, &Source) -> Result<Report>,
    ) -> Tool {
        Tool { name, about, run }
    }
}

impl Language {
    /// Whether it has the setting called `name`.
    pub fn has_setting(&self, name: &str) -> bool {
        self.settings.iter().any(|setting| setting.name == name)
    }

    /// Its tool called `name`.
    pub fn tool(&self, name: &str) -> Option<&Tool> {
        self.tools.iter().find(|tool| tool.name == name)
    }

    pub(crate) fn check_settings(&self, options: &Options) -> Result<()> {
        if options.is_unchecked && self.types.is_none() {
            return Err(Error::usage(format!("{} has no types to leave unchecked", self.name)));
        }
        options.settings.iter().try_for_each(|(name, value)| match value {
            _ if !self.has_setting(name) => {
                Err(Error::usage(format!("{} does not take `--{name}`", self.name)))
            }
            0 => Err(Error::usage(format!("`--{name}` must be at least 1"))),
            _ => Ok(()),
        })
    }
}
