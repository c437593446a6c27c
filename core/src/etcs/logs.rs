//! The exercise's log files. A time here is civil time, as seconds since the start of 1970.

use super::rounds::ROUND_SECONDS;
use super::rules::{Act, Step};
use super::{Etcs, Place, Train};
use crate::model::Model;
use crate::playback::Playback;
use crate::railway::Moment;

/// The name of the RBC's log.
pub const RBC_LOG: &str = "RBC.log";

/// The calendar from March, so that a leap day comes last.
const MONTHS: [&str; 12] = [
    "MARCH",
    "APRIL",
    "MAY",
    "JUNE",
    "JULY",
    "AUGUST",
    "SEPTEMBER",
    "OCTOBER",
    "NOVEMBER",
    "DECEMBER",
    "JANUARY",
    "FEBRUARY",
];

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
    /// The names of the files that [`logs`] gives.
    pub fn log_names(&self) -> Vec<String> {
        let trains = self.rows().map(|(train, _)| train.log_name());
        trains.chain(self.has_rbc().then(|| RBC_LOG.to_owned())).collect()
    }
}

/// The name and text of each log of a whole run that began at `start`. Other models have none.
pub fn logs(playback: &dyn Playback, start: i64) -> Vec<(String, String)> {
    let Some((etcs, _)) = playback.inspect::<Etcs>() else { return Vec::new() };
    let mut files: Vec<_> =
        etcs.rows().map(|(train, _)| (train.log_name(), String::new())).collect();
    let (mut rbc, mut before) = (String::new(), etcs.start());
    playback.replay(&mut |moment| {
        let Some(now) = moment.downcast_ref::<Moment<Etcs>>() else { return };
        let before = std::mem::replace(&mut before, now.state);
        let Some(Step { train, act }) = now.last else { return };
        let Some(mission) = etcs.mission(&before, train) else { return };
        let (here, Some(next)) = (mission.here(), mission.next()) else { return };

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
    });
    files.extend(etcs.has_rbc().then(|| (RBC_LOG.to_owned(), rbc)));
    files
}

/// "27 APRIL 2018 16:14:10", by Howard Hinnant's `civil_from_days`. A calendar crate would add
/// more to the page's download than this model does.
fn date(time: i64) -> String {
    const ERA: i64 = 146_097;
    let (days, second) = (time.div_euclid(86_400) + 719_468, time.rem_euclid(86_400));
    let day = days.rem_euclid(ERA);
    let year = (day - day / 1460 + day / 36_524 - day / (ERA - 1)) / 365;
    let day = day - (365 * year + year / 4 - year / 100);
    let month = (5 * day + 2) / 153;
    format!(
        "{:02} {} {} {:02}:{:02}:{:02}",
        day - (153 * month + 2) / 5 + 1,
        MONTHS[month as usize],
        days.div_euclid(ERA) * 400 + year + i64::from(month >= 10),
        second / 3600,
        second / 60 % 60,
        second % 60
    )
}
