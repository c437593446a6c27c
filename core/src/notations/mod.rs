//! The notations in which users write models of their own: their wording, pictures and files.

pub mod net;
pub mod promela;
mod track;
pub mod uppaal;
