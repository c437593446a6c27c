//! A state as bits: a header, the globals, and then each process's place and locals.

use crate::code::{Cell, Code};

/// The values of all variables, the contents of all channels, and where each process is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct State(pub(crate) Vec<u64>);

/// A part of the header: its offset and its bits.
#[derive(Clone, Copy)]
pub(crate) struct Field(u32, u32);

pub(crate) const PROCESSES: Field = Field(0, 8);
/// One more than the pid of the process that is inside `atomic` and moves alone, or 0.
pub(crate) const HOLDER: Field = Field(8, 8);
pub(crate) const LAST: Field = Field(16, 8);
/// The place of the `trace` block, counted from its first.
pub(crate) const MONITOR: Field = Field(24, 12);
/// What went wrong in the last step: four bits for the fault, and above them its statement.
pub(crate) const FAULT: Field = Field(36, 28);

impl Field {
    #[inline(always)]
    pub fn get(self, words: &[u64]) -> u32 {
        (words[0] >> self.0) as u32 & ((1 << self.1) - 1)
    }

    #[inline(always)]
    pub fn set(self, words: &mut [u64], value: u32) {
        let mask = ((1 << self.1) - 1) << self.0;
        words[0] = words[0] & !mask | u64::from(value) << self.0 & mask;
    }
}

/// What can go wrong in a step. The run goes on after the first two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Assertion = 1,
    Trace,
    Index,
    Division,
    NoChannel,
    Fields,
    Blocked,
    Endless,
    Processes,
    Channels,
    Size,
    Poll,
}

impl Fault {
    /// The fault in a state, and its statement.
    pub fn of(words: &[u64]) -> Option<(Self, u32)> {
        use Fault::*;
        let all = [
            Assertion, Trace, Index, Division, NoChannel, Fields, Blocked, Endless, Processes,
            Channels, Size, Poll,
        ];
        let field = FAULT.get(words);
        Some((all[(field as usize & 15).checked_sub(1)?], field >> 4))
    }

    pub fn note(self, words: &mut [u64], statement: u32) {
        FAULT.set(words, statement << 4 | self as u32);
    }

    /// Whether a run-time error has ended the run.
    #[inline(always)]
    pub fn has_ended(words: &[u64]) -> bool {
        FAULT.get(words) & 15 > Self::Trace as u32
    }

    /// What it says of its statement.
    pub fn words(self) -> &'static str {
        match self {
            Self::Assertion => "fails",
            Self::Trace => "does what the trace block forbids",
            Self::Index => "has an index outside its array",
            Self::Division => "divides by zero",
            Self::NoChannel => "uses a channel that does not exist",
            Self::Fields => "has not as many fields as its channel's messages",
            Self::Blocked => "cannot go on at once, as it must inside a d_step",
            Self::Endless => {
                "is in a loop that passes the limit of 10 million operations in one d_step"
            }
            Self::Processes => "passes the limit of 255 processes",
            Self::Channels => "passes the limit of 255 channels",
            Self::Poll => "polls a rendezvous channel, which holds no message",
            Self::Size => "makes a state bigger than the limit of 64 kB",
        }
    }
}

#[inline(always)]
pub(crate) fn read(words: &[u64], offset: u32, bits: u32) -> u32 {
    let (word, shift) = (offset as usize / 64, offset % 64);
    let mut value = words[word] >> shift;
    if shift + bits > 64 {
        value |= words[word + 1] << (64 - shift);
    }
    (value & ((1 << bits) - 1)) as u32
}

#[inline]
pub(crate) fn write(words: &mut [u64], offset: u32, bits: u32, value: u32) {
    let (word, shift, mask) = (offset as usize / 64, offset % 64, (1_u64 << bits) - 1);
    let value = u64::from(value) & mask;
    words[word] = words[word] & !(mask << shift) | value << shift;
    if shift + bits > 64 {
        words[word + 1] = words[word + 1] & !(mask >> (64 - shift)) | value >> (64 - shift);
    }
}

#[inline(always)]
pub(crate) fn load(words: &[u64], offset: u32, cell: Cell) -> i32 {
    cell.cut(read(words, offset, cell.bits.into()) as i32)
}

#[inline]
pub(crate) fn clear(words: &mut [u64], mut offset: u32, bits: u32) {
    let end = offset + bits;
    while offset < end {
        write(words, offset, (end - offset).min(32), 0);
        offset += 32;
    }
}

/// Copies some bits to where they do not overlap, or to a lower offset.
pub(crate) fn copy(words: &mut [u64], from: u32, to: u32, bits: u32) {
    let mut done = 0;
    while done < bits {
        let bits = (bits - done).min(32);
        write(words, to + done, bits, read(words, from + done, bits));
        done += bits;
    }
}

/// Where one process is, in the program and in a state.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub place: usize,
    pub proctype: usize,
    /// The offset of its locals. Its place stands just before them.
    pub base: u32,
}

/// Finds the processes of a state, and gives its length in bits.
pub(crate) fn find_frames(code: &Code, words: &[u64], frames: &mut Vec<Frame>) -> u32 {
    frames.clear();
    for_each_frame(code, words, |frame| frames.push(frame))
}

#[inline(always)]
pub(crate) fn for_each_frame(code: &Code, words: &[u64], mut each: impl FnMut(Frame)) -> u32 {
    let mut end = code.globals.bits;
    for _ in 0..PROCESSES.get(words) {
        let place = read(words, end, code.place_bits) as usize;
        let (proctype, base) = (code.places[place].proctype, end + code.place_bits);
        each(Frame { place, proctype, base });
        end = base + code.proctypes[proctype].locals.bits;
    }
    end
}

impl State {
    pub(crate) fn frames(&self, code: &Code) -> Vec<Frame> {
        let mut frames = Vec::with_capacity(PROCESSES.get(&self.0) as usize);
        find_frames(code, &self.0, &mut frames);
        frames
    }
}
