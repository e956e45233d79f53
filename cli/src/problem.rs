//! The command's own errors, and its exit statuses.

/// The codes of the command's own messages. A code keeps its number for good.
pub mod code {
    pub const UNREADABLE_INPUT: &str = "C001";
    pub const STALE_OUTPUT: &str = "C002";
    pub const UNKNOWN_NAME: &str = "C003";
    pub const OVER_BUDGET: &str = "C004";
    pub const NO_SAMPLE: &str = "C005";
    pub const UNFORMATTED: &str = "C006";
    pub const NO_LAYOUT: &str = "C007";
    pub const BAD_EXAMPLES: &str = "C008";
    pub const REPLACED_FILES: &str = "C009";
    pub const OUTDATED_EXAMPLE: &str = "C010";
    pub const BAD_ARGUMENTS: &str = "C012";
    pub const BAD_PATTERN: &str = "C013";
    pub const BROKEN_FILES: &str = "C014";
    pub const NOT_REWRITTEN: &str = "C015";
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Fine = 0,
    /// The thing examined is wrong.
    Wrong = 1,
    /// The command could not do its job.
    Failed = 2,
}

/// Lines and columns count from 1, columns in characters.
#[derive(Clone, Copy)]
pub struct Place {
    pub line: usize,
    pub column: usize,
}

impl Place {
    pub const START: Self = Self { line: 1, column: 1 };
}

/// An error or a warning that shows no source line.
pub struct Problem {
    pub code: &'static str,
    pub file: String,
    pub place: Option<Place>,
    pub message: String,
    pub help: Option<String>,
    pub status: Status,
}

impl Problem {
    pub fn new(code: &'static str, file: &str, message: impl Into<String>) -> Self {
        Self {
            code,
            file: file.to_owned(),
            place: None,
            message: message.into(),
            help: None,
            status: Status::Failed,
        }
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.help = Some(text.into());
        self
    }

    /// Makes it a finding about the thing examined, rather than a failure of the command.
    pub fn finding(mut self) -> Self {
        self.status = Status::Wrong;
        self
    }

    /// Makes it a warning, which leaves the exit status alone.
    pub fn warning(mut self) -> Self {
        self.status = Status::Fine;
        self
    }

    pub fn at(mut self, place: Place) -> Self {
        self.place = Some(place);
        self
    }
}
