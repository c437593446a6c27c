//! One run: the conversation with a worker, and what comes of it.
//!
//! After `run SPEED SPEED SCHEDULE SEED IS_RECORDED`, the worker sends lines with tabs between
//! their fields. It waits for an answer only to the first two:
//!
//! | Line | Means |
//! |---|---|
//! | `command LINE` | A command of the course's protocol. It gets its reply. |
//! | `pass TICKS UNHEARD` | All threads wait, -1 for ever. It gets events and `passed TICKS`, or `stop`. |
//! | `note …` | The parts of a recording's note. |
//! | `notice TEXT PLACE`, `refused THREAD LINE REPLY PLACE`, `printed LINE` | Something to tell. |
//! | `fault OUTCOME THREAD DEED PLACES` | A thread has ended the run. |
//! | `thread NUMBER NAME TRAIN DOING PLACES`, `name NUMBER NAME` | At the end: what `{t0}` and `{s0}` in the other lines stand for. |
//! | `done fit`, `done spent` | The last line. A spent worker makes no more runs. |

use std::collections::{BTreeSet, HashMap};
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Result, bail};
use trackside_core::railways::trainspotting::{Command, Map};
use trackside_core::words::{printable, shortened};

use super::failure::{Failure, Outcome, Remark, Standing};
use super::line::Line;
use super::plan::Order;
use super::railway::End;
use super::worker::Worker;

const MOST_THREADS_SHOWN: usize = 10;
const MOST_REMARKS: usize = 20;

/// A run that has ended.
pub struct Trial {
    pub order: Order,
    pub failure: Option<Failure>,
    pub remarks: BTreeSet<Remark>,
    pub line: Line,
    pub is_worker_fit: bool,
}

struct Conversation {
    order: Order,
    line: Line,
    remarks: BTreeSet<Remark>,
    end: Option<End>,
    /// The thread that has ended the run, and whether by hanging.
    culprit: Option<(Standing, bool)>,
    threads: Vec<Standing>,
    /// By their tags, without the braces.
    names: HashMap<String, String>,
    cause_of_refusal: &'static str,
    refusal: Option<Remark>,
    printed: Vec<String>,
    /// The last line that was not from our own code.
    stray: String,
}

/// Gives nothing if it is interrupted.
pub fn run(
    worker: &mut Worker,
    map: &Map,
    order: Order,
    interrupt: &AtomicBool,
) -> Result<Option<Trial>> {
    let Order { speeds: [first, second], schedule, seed, is_recorded, .. } = order;
    worker.write(&format!("run {first} {second} {schedule} {seed} {is_recorded}"));
    let mut talk = Conversation::new(map, order);
    loop {
        let line = worker.read();
        if interrupt.load(Ordering::Relaxed) {
            return Ok(None);
        }
        match line.as_deref().map(|line| line.split('\t').collect::<Vec<_>>()).as_deref() {
            Some(["command", command]) => worker.write(&talk.command(command)?),
            Some(["pass", ticks, unheard]) => {
                talk.line.railway.unheard = unheard.parse()?;
                worker.write(&talk.pass(ticks.parse().ok()));
            }
            Some(["error", why]) => bail!("The run at speeds {first} and {second} failed: {why}"),
            Some(["done", state]) => return talk.finish(*state == "fit").map(Some),
            Some(fields) => talk.hear(fields),
            None => {
                let why = format!("Java has ended: {}", worker.last_words(&talk.stray));
                talk.end.get_or_insert((Outcome::Exception, why));
                return talk.finish(false).map(Some);
            }
        }
    }
}

impl Conversation {
    fn new(map: &Map, order: Order) -> Self {
        Self {
            order,
            line: Line::new(map, order),
            remarks: BTreeSet::new(),
            end: None,
            culprit: None,
            threads: Vec::new(),
            names: HashMap::new(),
            cause_of_refusal: "",
            refusal: None,
            printed: Vec::new(),
            stray: String::new(),
        }
    }

    fn command(&mut self, line: &str) -> Result<String> {
        let reply = self.line.command(Command::parse(line)?);
        self.cause_of_refusal = reply.cause().unwrap_or(self.cause_of_refusal);
        Ok(reply.to_string())
    }

    fn pass(&mut self, most: Option<u32>) -> String {
        self.line.pass(most).unwrap_or_else(|end| {
            self.end = Some(end);
            "stop".to_owned()
        })
    }

    fn hear(&mut self, fields: &[&str]) {
        match *fields {
            ["note", ref parts @ ..] => self.line.log.note(parts),
            ["notice", text, place] => {
                self.remark(Remark { text: text.into(), place: place.into() })
            }
            ["refused", thread, command, reply, place] => {
                let cause = self.cause_of_refusal;
                let text = format!("{{t{thread}}}'s {command} is refused with {reply} ({cause})");
                self.refusal = Some(Remark { text, place: place.into() });
                let text = format!("The solution goes on after {reply} ({cause})");
                self.remark(Remark { text, place: place.into() });
            }
            ["printed", line] => self.printed.push(shortened(&printable(line), 200)),
            ["fault", outcome, thread, deed, places] => {
                let (name, deed) = (format!("{{t{thread}}}"), shortened(deed, 400));
                let is_hang = outcome == "hang";
                let outcome =
                    if outcome == "exception" { Outcome::Exception } else { Outcome::Stuck };
                self.end = Some((outcome, format!("{name} {}.", deed.trim_end_matches('.'))));
                self.culprit = Some((standing(name, "ends the run", places), is_hang));
            }
            ["thread", number, name, train, doing, places] => {
                let name = self.name_thread(number, name, train);
                // The course's Main has nothing to do with a failure.
                if doing != "waits for tsim to end" && (doing != "has ended" || train != "0") {
                    self.threads.push(standing(name, doing, places));
                }
            }
            ["name", number, name] => _ = self.names.insert(format!("s{number}"), name.into()),
            _ => self.stray = fields.join(" "),
        }
    }

    fn remark(&mut self, remark: Remark) {
        if self.remarks.len() < MOST_REMARKS {
            self.remarks.insert(remark);
        }
    }

    /// A thread that hears a train's sensors has that train's name.
    fn name_thread(&mut self, number: &str, own: &str, train: &str) -> String {
        let mut name = if train == "0" { shortened(own, 40) } else { format!("T{train}") };
        if name.is_empty() || self.names.values().any(|other| *other == name) {
            name = format!("{name} #{number}");
        }
        self.names.insert(format!("t{number}"), name.clone());
        name
    }

    fn finish(mut self, is_worker_fit: bool) -> Result<Trial> {
        let Some((outcome, what)) = self.end else { bail!("A run has ended without an outcome.") };
        let named = |text: &str| with_names(text, &self.names);
        let is_hang = self.culprit.as_ref().is_some_and(|culprit| culprit.1);
        if let Some((mut culprit, _)) = self.culprit {
            culprit.name = named(&culprit.name);
            self.threads.retain(|thread| thread.name != culprit.name);
            self.threads.insert(0, culprit);
        }
        self.threads.truncate(MOST_THREADS_SHOWN);
        self.threads.iter_mut().for_each(|thread| thread.doing = named(&thread.doing));
        let renamed = |Remark { text, place }| Remark { text: named(&text), place };
        self.line.log.rename_notes(named);
        let failure = (outcome != Outcome::Clean).then(|| Failure {
            outcome,
            what: named(&what),
            ticks: self.line.railway.ticks,
            delay: self.order.delay,
            threads: self.threads,
            refusal: self.refusal.map(renamed),
            printed: self.printed,
            is_hang,
        });
        let remarks = self.remarks.into_iter().map(renamed).collect();
        Ok(Trial { order: self.order, failure, remarks, line: self.line, is_worker_fit })
    }
}

fn standing(name: String, doing: &str, places: &str) -> Standing {
    let places = places.split('|').filter(|place| !place.is_empty()).map(String::from).collect();
    Standing { name: printable(&name), doing: doing.into(), places }
}

/// Puts each name in the place of its `{tag}`. A `|` would end a part of a note.
fn with_names(text: &str, names: &HashMap<String, String>) -> String {
    let mut pieces = text.split('{');
    let mut named = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.split_once('}').and_then(|(tag, rest)| Some((names.get(tag)?, rest))) {
            Some((name, rest)) => named += &(name.replace('|', "/") + rest),
            None => named += &format!("{{{piece}"),
        }
    }
    printable(&named)
}
