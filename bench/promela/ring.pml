/* Stations in a ring, each with a signalbox that lets a train into the tunnel when it is clear. */
#define N 5
#define behind ((i + N - 1) % N)

mtype = { train, A, R, D, go, stop, clear };

chan tunnel[N] = [2] of { mtype };
chan to_box[N] = [0] of { mtype };
chan to_station[N] = [0] of { mtype };
chan link[N] = [1] of { mtype };

proctype Station(byte i; byte held) {
  bool green;
  do
  :: tunnel[behind] ? train ->
     held++;
     to_box[i] ! A
  :: held > 0 ->
     to_box[i] ! R;
     if
     :: to_station[i] ? stop
     :: to_station[i] ? go ->
        green = true;
        to_box[i] ! D;
        assert(empty(tunnel[i]));
        tunnel[i] ! train;
        held--;
        green = false
     fi
  od
}

proctype SignalBox(byte i) {
  bool occupied;
  do
  :: to_box[i] ? A -> link[behind] ! clear
  :: to_box[i] ? D -> occupied = true
  :: link[i] ? clear -> occupied = false
  :: to_box[i] ? R ->
     if
     :: occupied -> to_station[i] ! stop
     :: else -> to_station[i] ! go
     fi
  od
}

init {
  byte i;
  atomic {
    for (i : 0 .. N - 1) {
      run Station(i, 1 - i % 2);
      run SignalBox(i)
    }
  }
}
