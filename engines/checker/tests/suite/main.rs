//! The checker's tests. They are one program, because each program takes a while to link.
#![cfg(test)]

mod claim_syntax;
mod claims;
mod diagnostics;
mod fails_closed;
mod fairness;
mod plain_checker;
mod plain_logics;
mod run_time;
mod support;
