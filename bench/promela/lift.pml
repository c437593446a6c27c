/* A lift with a door and a motor, and passengers who call it, get in and choose a floor. */
#define FLOORS 4
#define PEOPLE 3

mtype = { up, down, open, close, done };

chan motor = [0] of { mtype };
chan door = [0] of { mtype };
bool wanted[FLOORS];
bool is_open, is_moving;
byte at;

active [PEOPLE] proctype Passenger() {
  byte here, there;
  do
  :: wanted[here] = true;
     at == here && is_open;
     select (there : 0 .. FLOORS - 1);
     wanted[there] = true;
     at == there && is_open;
     here = there
  od
}

active proctype Motor() {
  mtype way;
  end: do
  :: motor ? way ->
     is_moving = true;
     assert(!is_open);
     if
     :: way == up -> at++
     :: way == down -> at--
     fi;
     is_moving = false;
     motor ! done
  od
}

active proctype Door() {
  end: do
  :: door ? open -> assert(!is_moving); is_open = true; door ! done
  :: door ? close -> is_open = false; door ! done
  od
}

active proctype Controller() {
  mtype way = up;
  do
  :: wanted[at] ->
     door ! open; door ? done;
     wanted[at] = false;
     door ! close; door ? done
  :: else ->
     if
     :: at == FLOORS - 1 -> way = down
     :: at == 0 -> way = up
     :: else
     fi;
     motor ! way; motor ? done
  od
}
