//! The exercise's log files. A time here is civil time, as seconds since the start of 1970.

use jiff::Timestamp;
use jiff::tz::Offset;
use trackside_checker::Model;

use super::rounds::ROUND_SECONDS;
use super::rules::{Act, Step};
use super::{Etcs, Place, Train};
use crate::playback::Moment;

/// The name of the RBC's log.
pub const RBC_LOG: &str = "RBC.log";
/// How the logs of a train and of the RBC start.
pub const LOG_STARTS: [&str; 2] = ["[ACTUAL SEGMENT: ", "[TRAIN REQUESTING AUTHORIZATION: "];
const MONTHS: &str =
    "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER";

impl Train {
    /// The name of its log.
    pub fn log_name(self) -> String {
        format!("{self}.log")
    }
}

/// The line that a train logs before a request, or on arrival when it has no next place.
pub fn train_log_line(here: Place, next: Option<Place>, time: i64) -> String {
    let next = next.map_or("--".to_owned(), |next| next.to_string());
    format!("[ACTUAL SEGMENT: {here}], [NEXT: {next}], {}\n", date(time))
}

/// The line that the RBC logs for a request.
pub fn rbc_log_line(train: Train, here: Place, next: Place, is_granted: bool, time: i64) -> String {
    format!(
        "[TRAIN REQUESTING AUTHORIZATION: {train}], [ACTUAL SEGMENT: {here}], \
         [SEGMENT REQUESTED: {next}], [AUTHORIZED: {}], [DATE: {}]\n",
        if is_granted { "YES" } else { "NO" },
        date(time)
    )
}

impl Etcs {
    /// The names of the log files of a run.
    pub fn log_names(&self) -> Vec<String> {
        let trains = self.rows().map(|(train, _)| train.log_name());
        trains.chain(self.has_rbc().then(|| RBC_LOG.to_owned())).collect()
    }

    /// The name and text of each log of a whole run that began at `start`.
    pub(super) fn write_logs(
        &self,
        run: impl Iterator<Item = Moment<Self>>,
        start: i64,
    ) -> Vec<(String, String)> {
        let mut files: Vec<_> =
            self.rows().map(|(train, _)| (train.log_name(), String::new())).collect();
        let (mut rbc, mut before) = (String::new(), self.start());
        for now in run {
            let before = std::mem::replace(&mut before, now.state);
            let Some(Step { train, act }) = now.last else { continue };
            let Some(mission) = self.mission(&before, train) else { continue };
            let (here, Some(next)) = (mission.here(), mission.next()) else { continue };

            let (log, time) =
                (&mut files[train.index()].1, start.saturating_add(now.memo.seconds().into()));
            // After a read the request has been made, and logged.
            if !mission.has_read {
                *log += &train_log_line(here, Some(next), time);
            }
            if act == Act::Move && !next.is_segment() {
                *log += &train_log_line(next, None, time.saturating_add(ROUND_SECONDS.into()));
            }
            rbc += &rbc_log_line(train, here, next, act != Act::Wait, time);
            // Trains do not notice a collision. Their next lines are all that shows it.
            let crash = self.collision(&now.state);
            for mission in crash.iter().flat_map(|&place| self.trains_at(&now.state, place)) {
                let time = time.saturating_add(ROUND_SECONDS.into());
                files[mission.train.index()].1 += &train_log_line(next, mission.next(), time);
            }
        }
        files.extend(self.has_rbc().then(|| (RBC_LOG.to_owned(), rbc)));
        files
    }
}

/// "27 APRIL 2018 16:14:10".
fn date(time: i64) -> String {
    let end = if time < 0 { Timestamp::MIN } else { Timestamp::MAX };
    let date = Offset::UTC.to_datetime(Timestamp::from_second(time).unwrap_or(end));
    let month = MONTHS.split(' ').nth(date.month() as usize - 1).unwrap_or_default();
    let time = format!("{:02}:{:02}:{:02}", date.hour(), date.minute(), date.second());
    format!("{:02} {month} {} {time}", date.day(), date.year())
}
