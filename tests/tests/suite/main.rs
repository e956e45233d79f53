//! One binary for the whole suite, since each would have to link every generated parser.

mod engines;
