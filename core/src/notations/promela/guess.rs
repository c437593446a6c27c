//! Guesses how a program is a ring of stations. Leader elections are rings too, so a guess is
//! only ever offered.

use trackside_promela::{Port, Ports, ProcessView, StateView, Value};

use crate::railways::ring::MAX_STATIONS;

/// An expression for each station, which plays one role.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Family {
    pub label: String,
    pub members: Vec<String>,
}

/// One way to see a program as a ring. The likeliest family of each role comes first.
#[derive(Clone, Debug)]
pub(super) struct Guess {
    pub tunnels: Family,
    pub counts: Vec<Family>,
    pub signals: Vec<Family>,
    /// The pids of the stations and of their boxes, in order, or none.
    pub stations: Vec<usize>,
    pub boxes: Vec<usize>,
    /// A tunnel's channel has room for only one train.
    pub is_cramped: bool,
}

fn mentions(name: &str, words: &str) -> bool {
    let name = name.to_lowercase();
    words.split(' ').any(|word| name.contains(word))
}

/// `names` are all that the program declares.
pub(super) fn rings(view: &StateView, ports: &[Ports], names: &[String]) -> Vec<Guess> {
    let instances =
        |proctype: &str| Vec::from_iter(ports.iter().filter(|it| it.proctype == proctype));
    let proctypes =
        ports.iter().filter(|it| instances(&it.proctype)[0].pid == it.pid).map(|it| &it.proctype);
    let mut found: Vec<(Vec<usize>, Family, bool)> = Vec::new();
    let of_channels = |label: String, channels: &[(&str, usize)]| {
        let members = channels.iter().map(|it| format!("len({})", it.0)).collect();
        (Family { label, members }, channels.iter().any(|it| it.1 < 2))
    };
    for (proctype, cycle) in proctypes.clone().filter_map(|it| Some((it, cycle(&instances(it))?))) {
        let channels: Vec<_> = cycle.iter().map(|(_, port)| (&*port.name, port.capacity)).collect();
        let (family, is_cramped) =
            of_channels(format!("{}, … from {proctype}", channels[0].0), &channels);
        found.push((cycle.iter().map(|it| it.0).collect(), family, is_cramped));
    }
    // Failing that, only the names are left to go by.
    let is_tunnel = |name: &str| mentions(name, "tunnel track");
    let named = view.channels.iter().filter(|it| it.capacity > 0 && is_tunnel(&it.name));
    let named: Vec<_> = named.map(|it| (&*it.name, it.capacity)).collect();
    let channels = named.first().map(|first| of_channels(format!("{}, …", first.0), &named));
    let counters = arrays(view).into_iter().filter(|it| is_tunnel(&it.label)).map(|it| (it, false));
    for (family, is_cramped) in channels.into_iter().chain(counters) {
        let stations =
            proctypes.clone().filter(|it| mentions(it, "station")).map(|it| instances(it));
        let stations =
            { stations }.find(|all| all.len() == family.members.len()).unwrap_or_default();
        if found.iter().all(|it| !it.1.members.contains(&family.members[0])) {
            found.push((stations.iter().map(|it| it.pid).collect(), family, is_cramped));
        }
    }

    found.retain(|it| (2..=MAX_STATIONS).contains(&it.1.members.len()));
    let guess = |(stations, tunnels, is_cramped): (Vec<usize>, Family, bool)| {
        let processes: Vec<_> = stations.iter().map(|&pid| &view.processes[pid]).collect();
        let (counts, signals) = roles(view, &processes, &tunnels, names);
        Guess { counts, signals, boxes: boxes(ports, &stations), stations, tunnels, is_cramped }
    };
    let (stations, others): (Vec<_>, Vec<_>) = found.into_iter().map(guess).partition(|it| {
        mentions(&it.tunnels.label, "tunnel track station") && !mentions(&it.tunnels.label, "box")
    });
    [stations, others].concat()
}

/// These processes in a circle, each with the buffered channel on which it sends to the next.
fn cycle<'a>(all: &[&'a Ports]) -> Option<Vec<(usize, &'a Port)>> {
    let next = |from: &'a Ports| {
        let hears =
            |port: &Port| all.iter().find(|to| to.pid != from.pid && to.receives.contains(port));
        let links = from
            .sends
            .iter()
            .filter(|port| port.capacity > 0)
            .filter_map(|port| Some((port, *hears(port)?)));
        links.min_by_key(|(port, _)| !mentions(&port.name, "tunnel track"))
    };
    let (mut cycle, mut here) = (Vec::new(), *all.first()?);
    while cycle.iter().all(|&(pid, _)| pid != here.pid) {
        let (port, to) = next(here)?;
        cycle.push((here.pid, port));
        here = to;
    }
    (cycle.len() == all.len() && here.pid == all[0].pid).then_some(cycle)
}

/// For each station, the one other process that it sends to, if each has its own.
fn boxes(ports: &[Ports], stations: &[usize]) -> Vec<usize> {
    let others = || ports.iter().filter(|it| !stations.contains(&it.pid));
    let own = |&station: &usize| {
        others().find(|it| it.receives.iter().any(|port| ports[station].sends.contains(port)))
    };
    let boxes: Vec<usize> = stations.iter().map_while(own).map(|it| it.pid).collect();
    let are_own = boxes.len() == stations.len()
        && (1..boxes.len()).all(|at| !boxes[..at].contains(&boxes[at]));
    if are_own { boxes } else { Vec::new() }
}

/// The global arrays of numbers.
fn arrays(view: &StateView) -> Vec<Family> {
    let stem = |value: &Value| Some(value.name.strip_suffix(']')?.rsplit_once('[')?.0.to_owned());
    let arrays =
        view.globals.chunk_by(|a, b| stem(a) == stem(b)).filter(|all| all[0].channel.is_none());
    let family = |all: &[Value]| {
        Some(Family {
            label: stem(&all[0])? + "[…]",
            members: all.iter().map(|it| it.name.clone()).collect(),
        })
    };
    arrays.filter_map(family).collect()
}

/// What may count the trains at each station, and what may be its signal. A family is first only
/// if it is likely, and otherwise the one that draws nothing is.
fn roles(
    view: &StateView,
    stations: &[&ProcessView],
    tunnels: &Family,
    names: &[String],
) -> (Vec<Family>, Vec<Family>) {
    const SIGNAL: &str = "sig green light proceed";
    let (mut counts, mut signals) = (Vec::new(), Vec::new());
    let go = names.iter().find(|name| ["green", "go", "proceed"].contains(&&*name.to_lowercase()));
    let locals = stations.first().into_iter().flat_map(|first| first.locals.iter().enumerate());
    for (index, local) in locals.filter(|it| it.1.channel.is_none()).take(30) {
        let name = &local.name;
        let family = |test: &str| {
            let members =
                stations.iter().map(|it| format!("{}[{}]:{name}{test}", it.proctype, it.pid));
            Family { label: format!("{name}{test}"), members: members.collect() }
        };
        let at_start: Vec<i32> = stations.iter().map(|it| it.locals[index].number).collect();
        let is_number = !local.is_bit && local.text.parse::<i32>().is_ok();
        // A station's own number is different at each.
        let repeats = (1..at_start.len()).any(|at| at_start[..at].contains(&at_start[at]));
        let holds_some = at_start.iter().any(|&it| it > 0)
            && (repeats || stations.len() == 2 && !mentions(name, "id"));
        let is_named_so = mentions(name, "trains count cnt held num");
        counts.extend(
            is_number.then(|| (2 * u8::from(holds_some) + u8::from(is_named_so), family(""))),
        );
        match go.filter(|_| !local.is_bit) {
            _ if local.is_bit => signals.push((u8::from(mentions(name, SIGNAL)), family(""))),
            Some(go) if mentions(name, SIGNAL) => signals.push((1, family(&format!(" == {go}")))),
            _ => {}
        }
    }
    for array in arrays(view)
        .into_iter()
        .filter(|it| it.members.len() == tunnels.members.len() && it != tunnels)
    {
        counts.push((u8::from(mentions(&array.label, "trains count cnt held")), array.clone()));
        signals.push((u8::from(mentions(&array.label, SIGNAL)), array));
    }
    let ranked = |all: Vec<(u8, Family)>| {
        let none =
            Family { label: "none".into(), members: vec!["none".into(); tunnels.members.len()] };
        let all: Vec<_> = [(0, none)].into_iter().chain(all).collect();
        (0..4)
            .rev()
            .flat_map(|score| all.iter().filter(move |it| it.0 == score))
            .map(|it| it.1.clone())
            .collect()
    };
    (ranked(counts), ranked(signals))
}
