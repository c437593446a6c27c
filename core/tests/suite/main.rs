//! The core's tests. They are one program, because each program takes a while to link.
#![cfg(test)]

mod architecture;
mod contest;
mod crossing;
mod crossing_playback;
mod crossing_zones;
mod designs;
mod etcs;
mod etcs_logs;
mod etcs_picture;
mod etcs_routes;
mod files;
mod junction;
mod lessons;
mod net;
mod playback;
mod released_api;
mod ring;
mod scenario;
mod sources;
mod support;
mod trainspotting;
mod trainspotting_files;
mod trainspotting_maps;
mod trainspotting_physics;
mod trainspotting_picture;
mod trainspotting_recordings;
