//! The grammars that `build.rs` generates, each with the modules `compiled`, `table` and `descent`.

use crate::{AnyParser, Built, Outcome};

pub const ENGINE_NAMES: [&str; 3] = ["compiled", "table", "recursive descent"];

pub struct Generated {
    pub name: &'static str,
    pub path: &'static str,
    /// In the order of [`ENGINE_NAMES`].
    pub engines: [&'static (dyn AnyParser + Sync); 3],
}

include!(concat!(env!("OUT_DIR"), "/index.rs"));

impl Generated {
    pub fn named(name: &str) -> &'static Self {
        let found = ALL.iter().find(|generated| generated.name == name);
        found.unwrap_or_else(|| panic!("no grammar is called {name}"))
    }

    /// The same grammar, as the command line loads it.
    pub fn built(&self) -> Built {
        Built::of_file(self.path)
    }

    /// What every engine makes of `input`. They must agree.
    #[track_caller]
    pub fn outcome(&self, input: impl AsRef<[u8]>) -> Outcome {
        let input = input.as_ref();
        let expected = self.engines[1].outcome(input, None);
        for index in [0, 2] {
            assert_eq!(
                self.engines[index].outcome(input, None),
                expected,
                "{}: {} (left) against table (right) on \"{}\"",
                self.name,
                ENGINE_NAMES[index],
                input.escape_ascii()
            );
        }
        expected
    }
}
