//! The views of a run that stand under the track.

use super::design::OpenDesign;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Log,
    Messages,
    Net,
    Timing,
    Speeds,
}

impl Tab {
    pub fn of(design: &OpenDesign) -> Vec<Self> {
        let messages = (!design.playback().actors().is_empty()).then_some(Self::Messages);
        let own = match design.model() {
            "junction" => Some(Self::Net),
            "crossing" => Some(Self::Timing),
            "trainspotting" => Some(Self::Speeds),
            _ => None,
        };
        [Self::Log].into_iter().chain(messages).chain(own).collect()
    }
}
