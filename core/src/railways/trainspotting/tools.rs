//! Placing sensors, and the grid of speeds, as the page offers them.

use trackside_checker::Result;

use super::{GRID_SPEEDS, Outcome, Trainspotting, safe_up_to};
use crate::playback::{
    Action, Analysis, Answer, CellKind, Edit, Gesture, Grid, Grip, Job, Tone, Tools, View, Widget,
};
use crate::scene::{Point, Scene};

const LISTED_HAZARDS: usize = 200;

/// In the order of [`Outcome`].
const SIGNS: [(Outcome, char, Tone); 6] = [
    (Outcome::Safe, '·', Tone::Safe),
    (Outcome::Collision, 'C', Tone::Danger),
    (Outcome::Derailment, 'D', Tone::Danger),
    (Outcome::Buffer, 'B', Tone::Danger),
    (Outcome::Stuck, 'S', Tone::Caution),
    (Outcome::Unknown, '?', Tone::Caution),
];

impl Trainspotting {
    pub(super) fn sensor_panel(&self) -> Vec<Widget> {
        let hazards = self.hazards().iter().take(LISTED_HAZARDS);
        let hazards =
            hazards.map(|it| format!("{it}{}", if it.is_tightest { " Tightest." } else { "" }));
        vec![
            Widget::Note(
                "Press “Edit the picture” to add, remove or drag sensors. Or give a cell:".into(),
            ),
            Widget::Numbers {
                names: vec!["Sensor x".into(), "Sensor y".into()],
                most: 199,
                button: "Add or remove".into(),
            },
            Widget::Folded("Hazards and their speeds".into(), hazards.collect()),
        ]
    }

    pub(super) fn speeds_view(&self) -> View {
        let Self { layout, speeds, dwell, release, creep, .. } = self;
        let others = (speeds.get(2..), dwell, release, creep, self.is_controlled());
        let depends_on = Some(format!("{others:?} {}", layout.map));
        View::asking(
            "Speeds",
            Analysis { depends_on, ..Analysis::new("speeds", "Checking each pair of speeds…") },
        )
    }

    fn toggle(&self, point: Point) -> Result<Edit> {
        Ok(Edit {
            news: self.tell_removal(point),
            ..Edit::of("map", self.with_sensor_toggled(point)?)
        })
    }

    /// Fills the grid from its slow corner outwards, so that the safe square grows as one watches.
    fn speed_grid(&self, job: Job) -> Vec<Widget> {
        if !self.is_controlled() {
            return vec![Widget::Note("The controller does not drive these trains.".into())];
        }
        let mut cells = Vec::new();
        for top in 1..=GRID_SPEEDS {
            (job.so_far)(grid_panel(&cells));
            let pairs = (1..top).flat_map(|other| [[top, other], [other, top]]).chain([[top, top]]);
            cells.extend(pairs.map(|pair| (pair, self.outcome(pair))));
        }
        grid_panel(&cells)
    }
}

fn grid_panel(cells: &[([u8; 2], Outcome)]) -> Vec<Widget> {
    let safe = safe_up_to(|pair| cells.iter().find(|cell| cell.0 == pair).map(|cell| cell.1));
    let all = usize::from(GRID_SPEEDS).pow(2);
    let headline = match safe {
        _ if cells.len() < all => format!("Checked {} of {all} pairs…", cells.len()),
        0 => "Not even speed 1 is safe.".to_owned(),
        _ => format!("All pairs are safe up to {safe}."),
    };
    let kind = |(outcome, sign, tone)| CellKind { sign, word: <&str>::from(outcome).into(), tone };
    let grid = Grid {
        setting: "speeds".into(),
        axes: ["Speed of T1".into(), "Speed of T2".into()],
        size: GRID_SPEEDS,
        framed: safe,
        kinds: SIGNS.map(kind).into(),
        cells: cells.iter().map(|&(pair, outcome)| (pair, outcome as u8)).collect(),
    };
    let note = "Click a cell to load its run, a few seconds before the fault. Or use the arrow keys and Enter.";
    vec![Widget::Heading(headline), Widget::Grid(grid), Widget::Note(note.into())]
}

impl Tools for Trainspotting {
    fn prompt(&self, _: &str) -> Option<String> {
        Some("Click a rail to add or remove a sensor, or drag a sensor along.".to_owned())
    }

    /// Trains are not in the way of an edit, so they fade.
    fn mark(&self, scene: &mut Scene, _: &str) {
        scene.vehicles.iter_mut().for_each(|car| car.opacity *= 0.35);
    }

    fn grip(&self, _: &Scene, _: &str, point: Point) -> Option<Grip> {
        self.cell_at(point)?;
        Some(if self.sensor_at(point) { Grip::Drag } else { Grip::Click })
    }

    fn edit(&self, _: &Scene, _: &str, gesture: &Gesture) -> Result<Option<Action>> {
        let edit = match *gesture {
            Gesture::Click(point) => self.toggle(point)?,
            Gesture::Drag(from, to) => Edit::of("map", self.with_sensor_moved(from, to)?),
            Gesture::Numbers(ref cell) => match cell[..] {
                [x, y] => self.toggle(self.cell_centre(x, y))?,
                _ => return Ok(None),
            },
            Gesture::Text(..) => return Ok(None),
        };
        Ok(Some(Action::Edit(edit)))
    }

    fn analyse(&self, question: &str, job: Job) -> Result<Answer> {
        let numbers: Vec<u8> = question.split(' ').filter_map(|word| word.parse().ok()).collect();
        Ok(match numbers[..] {
            [first, second] => Answer::Edit(self.with_speeds([first, second])),
            _ => Answer::Panel(self.speed_grid(job)),
        })
    }
}
