/* Election by votes, as in Raft: a node stands for a new term, and leads if most vote for it. */
#define N 3
#define TERMS 2

mtype = { ask, vote };

chan inbox[N] = [2 * TERMS] of { mtype, byte, byte };
byte terms[N], leaders[TERMS + 1];

#define term terms[_pid]

active [N] proctype Node() {
  byte votes, from, theirs, i;
  end: do
  :: term < TERMS && votes <= N / 2 ->
     term++;
     votes = 1;
     for (i : 0 .. N - 1) {
       if
       :: i != _pid -> inbox[i] ! ask, _pid, term
       :: else
       fi
     }
  :: inbox[_pid] ? ask, from, theirs ->
     if
     :: theirs > term -> term = theirs; votes = 0; inbox[from] ! vote, _pid, term
     :: else
     fi
  :: inbox[_pid] ? vote, from, theirs ->
     if
     :: theirs == term && votes > 0 ->
        votes++;
        if
        :: votes == N / 2 + 1 -> leaders[term]++; assert(leaders[term] == 1)
        :: else
        fi
     :: else
     fi
  od
}
