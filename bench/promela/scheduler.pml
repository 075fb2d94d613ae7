/* examples/scheduler.pi. It takes -Dn. Beginning and ending a task are local steps. */
chan baton[n] = [0] of { bit };

active [n] proctype cycler() {
  do
  :: baton[_pid]?_;
     skip;
     if
     :: skip; baton[(_pid + 1) % n]!0
     :: baton[(_pid + 1) % n]!0; skip
     fi
  od
}

active proctype starter() { baton[0]!0 }
