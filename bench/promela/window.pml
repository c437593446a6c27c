/* Go-back-N over channels that lose frames and acknowledgements. */
#define W 4
#define SEQ (W + 1)
#define ROOM 3

mtype = { red, white, blue };

chan data = [ROOM] of { byte, mtype };
chan acks = [ROOM] of { byte };
mtype sent[SEQ];

active proctype Sender() {
  byte base, next, open, ack, i;
  do
  :: open < W ->
     if
     :: sent[next] = red
     :: sent[next] = blue
     fi;
     data ! next, sent[next];
     next = (next + 1) % SEQ;
     open++
  :: acks ? ack ->
     do
     :: open > 0 && (ack + SEQ - base) % SEQ < open ->
        base = (base + 1) % SEQ;
        open--
     :: else -> break
     od
  :: timeout ->
     i = 0;
     do
     :: i < open ->
        data ! (base + i) % SEQ, sent[(base + i) % SEQ];
        i++
     :: else -> break
     od
  od
}

active proctype Receiver() {
  byte expected, number;
  mtype colour;
  do
  :: data ? number, colour ->
     if
     :: number == expected ->
        assert(colour == sent[number]);
        expected = (expected + 1) % SEQ
     :: else
     fi;
     if
     :: nfull(acks) -> acks ! (expected + SEQ - 1) % SEQ
     :: full(acks)
     fi
  od
}

active proctype Noise() {
  do
  :: data ? _, _
  :: acks ? _
  od
}
