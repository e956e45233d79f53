//! Grammar text in, a resolved grammar out.
