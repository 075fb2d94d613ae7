/* examples/treiber.pi */
byte top, below[4], spec[4], height;
bit stale[2] = 1, failed, swaps;
chan own[2] = [3] of { byte };

active [2] proctype worker() {
  byte node, t, under;
  atomic {
    if
    :: _pid == 0 -> own[0]!1; own[0]!2
    :: else -> own[1]!3
    fi
  }
  do
  :: atomic { own[_pid]?node; stale[_pid] = 0; t = top }
     do
     :: below[node] = t;
        atomic {
          if
          :: top == t && !stale[_pid] ->
             top = node; stale[0] = 1; stale[1] = 1; spec[height] = node; height++; swaps = !swaps;
             node = 0; t = 0; break
          :: else -> stale[_pid] = 0; t = top
          fi
        }
     od
  :: atomic { top != 0 -> stale[_pid] = 0; t = top }
     under = below[t];
     atomic {
       if
       :: top == t && !stale[_pid] ->
          top = under; stale[0] = 1; stale[1] = 1; height--; swaps = !swaps;
          failed = t != spec[height] || under != (height > 0 -> spec[height - 1] : 0);
          spec[height] = 0; own[_pid]!t
       :: else
       fi; t = 0; under = 0
     }
  od
}

ltl linearizable { [] !failed }
ltl lock_free { [] <> swaps && [] <> !swaps }
