//! The ring as a Promela model for SPIN.

use super::{Departure, Flag, Ring};

impl Ring {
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
