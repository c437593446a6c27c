//! Lines of text on sockets and pipes. On a socket, each line gets one line as its answer.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::os::unix::net::UnixStream;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{fs, thread};

use anyhow::{Context, Result, bail};
use trackside_core::words::{printable, quoted};

use super::{TICK, folder, notice};

/// The longest line. The rest of a longer one is taken for the next.
const MAX_LINE: u64 = 4096;
/// A caller who takes no answer for this long is dropped, so that it holds up nobody else.
const WRITE_LIMIT: Duration = Duration::from_secs(1);

/// The next line, or none once the other end has gone.
pub fn read_line(reader: &mut impl BufRead) -> Option<String> {
    let mut bytes = Vec::new();
    let length = reader.take(MAX_LINE).read_until(b'\n', &mut bytes).ok()?;
    (length > 0).then(|| String::from_utf8_lossy(&bytes).trim_end().to_owned())
}

/// Writes a line in one piece, so that lines of several processes never mix.
pub fn write_line(mut writer: impl Write, line: &str) -> io::Result<()> {
    writer.write_all(format!("{}\n", printable(line)).as_bytes())
}

/// Passes on each line that arrives, and then `None`, for as long as `pass` wants more.
pub fn forward(
    source: impl Read + Send + 'static,
    mut pass: impl FnMut(Option<String>) -> bool + Send + 'static,
) -> io::Result<()> {
    let reading = thread::Builder::new().spawn(move || {
        let mut reader = BufReader::new(source);
        while let Some(line) = read_line(&mut reader) {
            if !pass(Some(line)) {
                return;
            }
        }
        pass(None);
    });
    reading.map(drop)
}

/// A connection to REGISTRO or the RBC.
pub struct Client {
    server: &'static str,
    stream: BufReader<UnixStream>,
}

impl Client {
    pub fn connect(server: &'static str, socket: &str) -> Result<Self> {
        let stream =
            folder::connect(socket)?.with_context(|| format!("{server} is not running."))?;
        Ok(Self { server, stream: BufReader::new(stream) })
    }

    pub fn give_up_after(&self, limit: Duration) -> io::Result<()> {
        self.stream.get_ref().set_read_timeout(Some(limit))
    }

    pub fn ask(&mut self, question: &str) -> Result<String> {
        let sent = write_line(self.stream.get_ref(), question).ok();
        let Some(answer) = sent.and_then(|()| read_line(&mut self.stream)) else {
            bail!("{} has gone.", self.server);
        };
        match answer.strip_prefix("error ") {
            Some(cause) => bail!("{} answered: {cause}", self.server),
            None => Ok(answer),
        }
    }
}

/// One connection to a [`Server`].
#[derive(Clone)]
pub struct Caller(Arc<UnixStream>);

impl PartialEq for Caller {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Caller {
    /// A caller who cannot be answered is dropped.
    pub fn answer(&self, line: &str) {
        if write_line(&*self.0, line).is_err() {
            self.hang_up();
        }
    }

    fn hang_up(&self) {
        self.0.shutdown(std::net::Shutdown::Both).ok();
    }
}

/// A socket whose calls come one at a time, however many callers there are.
pub struct Server {
    socket: &'static str,
    calls: Receiver<(Caller, Option<String>)>,
    /// Those who have talked nonsense, until the rest of it has been skipped.
    dropped: Vec<Caller>,
}

impl Server {
    pub fn start(socket: &'static str) -> Result<Self> {
        let listener = folder::listen(socket)?;
        let (sender, calls) = mpsc::sync_channel(0);
        let accept = move || -> io::Result<()> {
            let (stream, _) = listener.accept()?;
            stream.set_write_timeout(Some(WRITE_LIMIT))?;
            let (caller, sender) = (Caller(Arc::new(stream.try_clone()?)), sender.clone());
            forward(stream, move |line| sender.send((caller.clone(), line)).is_ok())
        };
        thread::spawn(move || {
            loop {
                // Out of files or threads: some will be free when a caller leaves.
                accept().unwrap_or_else(|_| thread::sleep(TICK));
            }
        });
        Ok(Self { socket, calls, dropped: Vec::new() })
    }

    /// A caller and its line, or no line if it has gone. Waits for a tick at most.
    pub fn next_call(&mut self) -> Option<(Caller, Option<String>)> {
        let (caller, line) = self.calls.recv_timeout(TICK).ok()?;
        if line.is_none() {
            self.dropped.retain(|dropped| *dropped != caller);
        }
        (!self.dropped.contains(&caller)).then_some((caller, line))
    }

    /// Tells a caller and the terminal why a line is nonsense, and hangs up. The run goes on.
    pub fn reject(&mut self, caller: Caller, line: &str, cause: &anyhow::Error) {
        notice(&format!(
            "Dropped a caller on {} for nonsense, {}: {cause}",
            self.socket,
            quoted(line)
        ));
        caller.answer(&format!("error {cause}"));
        caller.hang_up();
        self.dropped.push(caller);
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        fs::remove_file(self.socket).ok();
    }
}
