//! The parts of the `llano` command.
