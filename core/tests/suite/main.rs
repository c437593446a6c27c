//! The core's tests. They are one program, because each program takes a while to link.
#![cfg(test)]

mod architecture;
mod claims;
mod contest;
mod crossing;
mod crossing_playback;
mod crossing_zones;
mod designs;
mod editors;
mod etcs;
mod etcs_logs;
mod etcs_picture;
mod etcs_routes;
mod files;
mod junction;
mod junction_rules;
mod legibility;
mod lessons;
mod net;
mod playback;
mod promela;
mod released_api;
mod ring;
mod scenario;
mod sources;
mod staging;
mod support;
mod trainspotting;
mod trainspotting_files;
mod trainspotting_maps;
mod trainspotting_page;
mod trainspotting_physics;
mod trainspotting_picture;
mod trainspotting_recordings;
mod wording;
