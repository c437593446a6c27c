//! Works out the names of channels ahead. Finding a rendezvous asks for every receiver's.

use crate::code::{Action, Code, Expr, Receive, Role, Table};
use crate::runner::{View, write};

/// Bounds the work on a huge program.
const MOST_TABLES: usize = 500;
const MOST_PARTS: usize = 30;

/// `start` is the first state, which has the values of the globals that never change.
pub(crate) fn tabulate(code: &mut Code, start: &[u64]) {
    let (is_written, mut made) = (code.written(), 0);
    for at in 0..code.statements.len() {
        let statement = &code.statements[at];
        if made < MOST_TABLES
            && code.proctypes[statement.proctype].role == Role::Process
            && let Some(name) =
                statement.channel().and_then(|it| table(code, it, start, &is_written))
            && let Action::Send { channel, .. } | Action::Receive(Receive { channel, .. }) =
                &mut code.statements[at].action
        {
            made += usize::from(matches!(name, Expr::Table(_)));
            *channel = name;
        }
    }
}

/// The name as a constant or a table, if it can be one.
fn table(code: &Code, name: &Expr, start: &[u64], is_written: &[bool]) -> Option<Expr> {
    let (mut key, mut parts, mut fits) = (None, 0, true);
    name.visit(&mut |part| {
        parts += 1;
        fits &= match (part, key) {
            (Expr::Constant(_) | Expr::Binary(..) | Expr::Conditional(_), _) => true,
            (Expr::Load(it), _) if !it.is_local && !is_written[it.variable as usize] => true,
            (Expr::Pid, None | Some(&Expr::Pid)) => {
                key = Some(part);
                true
            }
            (Expr::Load(it), None) => {
                key = Some(part);
                it.is_local && it.indices.is_empty() && it.cell.bits <= 8
            }
            (Expr::Load(it), Some(Expr::Load(key))) => {
                (it.variable, it.offset) == (key.variable, key.offset) && it.indices.is_empty()
            }
            _ => false,
        }
    });
    if !fits || parts > MOST_PARTS || key.is_some() && parts == 1 {
        return None;
    }
    let Some(key) = key else {
        return View::new(code, start, &[]).value(name).ok().map(Expr::Constant);
    };
    // The locals stand after the first state.
    let (base, mut words) = (64 * start.len() as u32, start.to_vec());
    let mut channels = [0; 256];
    for (value, channel) in channels.iter_mut().enumerate() {
        if let Expr::Load(it) = key {
            words.resize((base + it.offset) as usize / 64 + 2, 0);
            write(&mut words, base + it.offset, it.cell.bits.into(), value as u32);
        }
        let mut view = View::new(code, &words, &[]);
        (view.pid, view.base) = (value, base);
        *channel = view.value(name).ok().and_then(|it| it.try_into().ok()).unwrap_or(0);
    }
    Some(Expr::Table(Box::new(Table { key: key.clone(), channels, name: name.clone() })))
}
