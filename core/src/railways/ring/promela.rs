//! The ring as a Promela model for SPIN.

use trackside_checker::formula::Formula;

use super::{Departure, Flag, Ring};
use crate::playback::Export;

/// Each fact of a station, and the array that holds it for a claim.
const ARRAYS: [(&str, &str); 4] =
    [("tunnel", "tunnel"), ("station", "trains"), ("green", "is_green"), ("flag", "is_flagged")];

impl Ring {
    /// The model with an `ltl` block for each claim that SPIN can judge.
    pub(super) fn promela_with(&self, claims: &[Formula]) -> Export {
        let in_promela = |name: &str| {
            let (stem, number) = name.strip_suffix(']')?.split_once('[')?;
            Some(format!(
                "{}[{}]",
                ARRAYS.iter().find(|it| it.0 == stem)?.1,
                number.parse::<usize>().ok()? - 1
            ))
        };
        let mut export = Export::from(match claims {
            [] => self.to_promela(),
            _ => {
                self.with_global_facts() + "\n/* Your claims. Give -N claim_1 to pan, and so on. */"
            }
        });
        export.add_ltl(claims, &in_promela);
        export
    }

    /// The same model with what a claim may read in global arrays. Each changes in the step in
    /// which it does in Trackside.
    fn with_global_facts(&self) -> String {
        let trains: Vec<String> = self.trains.iter().map(u8::to_string).collect();
        let arrays = format!(
            "byte trains[N] = {{ {} }};\nbool is_green[N], is_flagged[N];\n\
             #define held trains[i]\n#define flagged is_flagged[i]\n\ninline enter()",
            trains.join(", ")
        );
        let flags_request = if self.flag == Flag::OnGreen { "is_flagged[i] = true; " } else { "" };
        let mut text = self.to_promela();
        for (plain, watched) in [
            ("\ninline enter()", &*arrays),
            ("byte i; byte held", "byte i; byte at_first"),
            ("  bool flagged;  /* the tunnel ahead is thought to be occupied */\n", ""),
            ("in_SigBox[i] ? green ->", "atomic { in_SigBox[i] ? green -> is_green[i] = true };"),
            ("in_SigBox[i] ? red", "atomic { in_SigBox[i] ? red -> is_green[i] = false }"),
            (
                "SigBox[i] ? clear -> flagged = false",
                "atomic { SigBox[i] ? clear -> flagged = false }",
            ),
            (
                "out_SigBox[i] ? D -> flagged = true;",
                "atomic { out_SigBox[i] ? D -> flagged = true };",
            ),
            (
                "out_SigBox[i] ? R ->\n     if\n     :: flagged ->",
                &format!(
                    "atomic {{ out_SigBox[i] ? R -> refuses = flagged; {flags_request}}};\n     if\n     :: refuses ->"
                ),
            ),
            ("else -> flagged = true; ", "else -> "),
            ("SignalBox(byte i) {\n", "SignalBox(byte i) {\n  bool refuses;\n"),
        ] {
            text = text.replace(plain, watched);
        }
        text
    }

    /// A model with a process for each station and box, and a rendezvous for each message.
    pub fn to_promela(&self) -> String {
        let stations = self.stations();
        let starts = self.trains.iter().enumerate().map(|(at, trains)| {
            let signal_box =
                if self.signals { format!(" run SignalBox({at});") } else { String::new() };
            format!("    run Station({at}, {trains});{signal_box}\n")
        });
        let (channels, processes) = match self.signals {
            true => (self.channels(), self.station() + &self.signal_box()),
            false => (String::new(), UNSIGNALLED_STATION.to_owned()),
        };
        let starts: String = starts.collect();
        let no_collision: Vec<String> =
            (0..stations).map(|at| format!("tunnel[{at}] <= 1")).collect();
        let no_collision = no_collision.join(" && ");
        format!(
            r"/* A ring of {stations} stations, numbered from 0. Written by Trackside.
 *
 * Save it as ring.pml. To look for collisions and deadlocks:
 *
 *   spin -a ring.pml && cc -DNOCLAIM -o pan pan.c && ./pan -m1000000
 *
 * To see whether the trains keep moving:
 *
 *   spin -a ring.pml && cc -DNOREDUCE -DNFAIR=8 -o pan pan.c && ./pan -m1000000 -a -f -N trains_keep_moving
 *
 * SPIN's -f is weak fairness for each process, and with rendezvous it needs -DNOREDUCE.
 * Trackside's fairness is for each step, so the two can differ on trains_keep_moving.
 */

#define N {stations}
#define behind ((i + N - 1) % N)

byte tunnel[N];  /* the trains in the tunnel ahead of each station */
{channels}
inline enter() {{
  held--;
  tunnel[i]++;
  assert(tunnel[i] <= 1)  /* no collision */
}}

{processes}
init {{
  atomic {{
{starts}  }}
}}

ltl no_collision {{ [] ({no_collision}) }}

/* Trains can keep passing one tunnel only by going round through all the others. Naming every
 * tunnel would say no more, and SPIN takes minutes to translate that for a big ring. */
ltl trains_keep_moving {{ ([] <> (tunnel[0] > 0)) && ([] <> (tunnel[0] == 0)) }}
"
        )
    }

    fn channels(&self) -> String {
        format!(
            "
mtype = {{ A, R, D, green, refuse, red, clear }};

chan out_SigBox[N] = [0] of {{ mtype }};  /* from a station to its box */
chan in_SigBox[N]  = [0] of {{ mtype }};  /* from a box to its station */
chan SigBox[N]     = [{}] of {{ mtype }};  /* to a box from the box ahead */
",
            self.link
        )
    }

    fn station(&self) -> String {
        let departure = match self.departure {
            Departure::EnterFirst => "atomic { enter() };\n        out_SigBox[i] ! D;",
            Departure::ReportFirst => "out_SigBox[i] ! D;\n        atomic { enter() };",
        };
        // A guard before the send would commit the station to it, and it could no longer take
        // an arrival while its box is busy. So the loop in which it can ask is a separate one.
        format!(
            "proctype Station(byte i; byte held) {{
  do
  :: held == 0 ->
     atomic {{ tunnel[behind] > 0 -> tunnel[behind]--; held++ }};
     out_SigBox[i] ! A
  :: else ->
     if
     :: atomic {{ tunnel[behind] > 0 -> tunnel[behind]--; held++ }};
        out_SigBox[i] ! A
     :: out_SigBox[i] ! R;
        if
        :: in_SigBox[i] ? refuse
        :: in_SigBox[i] ? green ->
           {}
           in_SigBox[i] ? red
        fi
     fi
  od
}}
",
            departure.replace('\n', "\n   ")
        )
    }

    fn signal_box(&self) -> String {
        let send_clear = if self.listen && self.link == 0 {
            "do\n     :: SigBox[behind] ! clear -> break\n     \
             :: SigBox[i] ? clear -> flagged = false\n     od"
        } else {
            "SigBox[behind] ! clear"
        };
        let (on_green, on_departure) = match self.flag {
            Flag::OnGreen => ("flagged = true; ", ""),
            Flag::OnDeparture => ("", "flagged = true; "),
        };
        format!(
            "
proctype SignalBox(byte i) {{
  bool flagged;  /* the tunnel ahead is thought to be occupied */
  do
  :: out_SigBox[i] ? A ->
     {send_clear}
  :: out_SigBox[i] ? R ->
     if
     :: flagged -> in_SigBox[i] ! refuse
     :: else -> {on_green}in_SigBox[i] ! green
     fi
  :: out_SigBox[i] ? D -> {on_departure}in_SigBox[i] ! red
  :: SigBox[i] ? clear -> flagged = false
  od
}}
"
        )
    }
}

const UNSIGNALLED_STATION: &str = "proctype Station(byte i; byte held) {
  do
  :: atomic { tunnel[behind] > 0 -> tunnel[behind]--; held++ }
  :: atomic { held > 0 -> enter() }
  od
}
";
