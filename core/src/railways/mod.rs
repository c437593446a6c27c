//! The exercises: each folder holds one railway's rules, wording, pictures, files and lesson.

pub mod crossing;
pub mod etcs;
pub mod junction;
pub mod ring;
pub mod trainspotting;
