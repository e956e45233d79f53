//! The runtime of Llano.
#![no_std]
