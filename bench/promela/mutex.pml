/* Peterson's filter lock: a process climbs N - 1 levels, and one is held back at each. */
#define N 4

byte level[N], victim[N];
byte inside;

active [N] proctype User() {
  byte l, k;
  do
  :: l = 1;
     do
     :: l < N ->
        level[_pid] = l;
        victim[l] = _pid;
        k = 0;
        do
        :: k < N ->
           (k == _pid || level[k] < l || victim[l] != _pid);
           k++
        :: else -> break
        od;
        l++
     :: else -> break
     od;
     inside++;
     assert(inside == 1);
     inside--;
     level[_pid] = 0
  od
}
